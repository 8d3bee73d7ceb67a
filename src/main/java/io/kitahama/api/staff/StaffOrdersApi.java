package io.kitahama.api.staff;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.api.customer.OrderForm;
import io.kitahama.api.gate.Answers;
import io.kitahama.api.staff.ApprovalsApi.Asked;
import io.kitahama.core.AccountId;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.orders.Alert;
import io.kitahama.orders.Execution;
import io.kitahama.orders.HandEntries;
import io.kitahama.orders.HouseOrders;
import io.kitahama.orders.Interventions;
import io.kitahama.orders.OrderLists;
import io.kitahama.orders.OrderOrigin;
import io.kitahama.orders.OrderStatus;
import io.kitahama.orders.OrderView;
import io.kitahama.orders.ParkedReport;
import io.kitahama.orders.ParkedReports;
import io.kitahama.orders.TradingAlerts;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import java.time.Instant;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** Every account's orders, and the alerts on their trading. */
@RestController
@RequestMapping("/api/v1/staff")
@Allowed(Who.STAFF)
@RequiredArgsConstructor
class StaffOrdersApi {

    record Cancellation(String reason) {}

    record Finding(String note) {}

    record FillByHand(
            long quantity,
            Price price,
            Instant executedAt,
            @Nullable String executionId,
            String reason) {}

    /** A quantity of 0 takes the fill back. Without a price it keeps its own. */
    record FillRevision(
            String executionId, long quantity, @Nullable Price price, String reason) {}

    private final OrderLists lists;
    private final HouseOrders house;
    private final Interventions interventions;
    private final TradingAlerts alerts;
    private final HandEntries byHand;
    private final ParkedReports parked;

    @GetMapping("/orders")
    Page<OrderView> allOrders(
            @RequestParam(required = false) @Nullable AccountId account,
            @RequestParam(required = false) @Nullable Series series,
            @RequestParam(required = false) @Nullable OrderStatus status,
            @RequestParam(required = false) @Nullable OrderOrigin origin,
            @RequestParam(defaultValue = "false") boolean live,
            Paging paging) {
        return lists.list(new OrderLists.Filter(account, series, status, origin, live), paging);
    }

    @PostMapping("/house-orders")
    @ResponseStatus(HttpStatus.CREATED)
    @Allowed(Who.OPERATIONS)
    OrderView placeHouseOrder(Actor.Staff staff, @RequestBody OrderForm form) {
        long id = house.place(staff, form.ticket());
        return Answers.afterCommit(() -> lists.get(id));
    }

    @PostMapping("/orders/{id}/cancel")
    @Allowed({Who.RISK, Who.OPERATIONS})
    OrderView cancelAnyOrder(Actor.Staff staff, @PathVariable long id, @RequestBody Cancellation cancellation) {
        interventions.cancel(staff, id, cancellation.reason());
        return Answers.afterCommit(() -> lists.get(id));
    }

    @GetMapping("/orders/{id}/fills")
    Page<Execution> fillsOfAnyOrder(@PathVariable long id) {
        return Page.whole(lists.fills(lists.get(id).account(), id));
    }

    @PostMapping("/orders/{id}/fills")
    @Allowed(Who.OPERATIONS)
    Asked bookFillByHand(Actor.Staff staff, @PathVariable long id, @RequestBody FillByHand fill) {
        return new Asked(byHand.bookFill(
                staff, id, fill.quantity(), fill.price(), fill.executedAt(), fill.executionId(), fill.reason()));
    }

    @PostMapping("/orders/{id}/fill-revisions")
    @Allowed(Who.OPERATIONS)
    Asked reviseFillByHand(Actor.Staff staff, @PathVariable long id, @RequestBody FillRevision revision) {
        return new Asked(byHand.reviseFill(
                staff, id, revision.executionId(), revision.quantity(), revision.price(), revision.reason()));
    }

    @PostMapping("/orders/{id}/end")
    @Allowed(Who.OPERATIONS)
    Asked endOrderByHand(Actor.Staff staff, @PathVariable long id, @RequestBody Cancellation end) {
        return new Asked(byHand.end(staff, id, end.reason()));
    }

    @GetMapping("/parked-reports")
    Page<ParkedReport> parkedReports(
            @RequestParam(required = false) ParkedReport.@Nullable Status status,
            @RequestParam(required = false) @Nullable Long order,
            Paging paging) {
        return parked.list(status, order, paging);
    }

    @PostMapping("/parked-reports/{id}/retry")
    @Allowed(Who.OPERATIONS)
    ParkedReport retryParkedReport(Actor.Staff staff, @PathVariable long id) {
        return parked.retry(staff, id);
    }

    @PostMapping("/parked-reports/{id}/dismiss")
    @Allowed(Who.OPERATIONS)
    ParkedReport dismissParkedReport(Actor.Staff staff, @PathVariable long id, @RequestBody Cancellation dismissal) {
        return parked.dismiss(staff, id, dismissal.reason());
    }

    @GetMapping("/alerts")
    Page<Alert> alerts(
            @RequestParam(required = false) Alert.@Nullable Kind kind,
            @RequestParam(required = false) @Nullable AccountId account,
            @RequestParam(defaultValue = "false") boolean open,
            Paging paging) {
        return alerts.list(new TradingAlerts.Filter(kind, account, open), paging);
    }

    @PostMapping("/alerts/{id}/review")
    @Allowed({Who.RISK, Who.REVIEW})
    Alert reviewAlert(Actor.Staff staff, @PathVariable long id, @RequestBody Finding finding) {
        return alerts.review(staff, id, finding.note());
    }
}
