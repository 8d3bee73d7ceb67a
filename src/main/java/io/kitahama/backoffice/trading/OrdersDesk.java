package io.kitahama.backoffice.trading;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.backoffice.blocks.Words;
import io.kitahama.backoffice.shared.DeskList;
import io.kitahama.backoffice.shared.ReasonForm;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.orders.Alert;
import io.kitahama.orders.Execution;
import io.kitahama.orders.Interventions;
import io.kitahama.orders.OrderLists;
import io.kitahama.orders.OrderOrigin;
import io.kitahama.orders.OrderStatus;
import io.kitahama.orders.OrderView;
import io.kitahama.orders.ParkedReports;
import io.kitahama.orders.TradingAlerts;
import io.kitahama.platform.Paging;
import io.kitahama.web.Done;
import io.kitahama.web.Form;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import java.util.List;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;

/** Every account's orders, and the alerts on their trading (売買審査). */
@Controller
@Allowed(Who.STAFF)
@RequiredArgsConstructor
public class OrdersDesk {

    static final String PATH = "/backoffice/orders";
    static final String ALERTS = "/backoffice/alerts";

    record OrderFilter(
            @Nullable AccountId account,
            @Nullable Series series,
            @Nullable OrderStatus status,
            @Nullable OrderOrigin placedBy,
            boolean liveOnly) {}

    record AlertFilter(Alert.@Nullable Kind kind, @Nullable AccountId account, boolean openOnly) {}

    record ReviewForm(@NotBlank String finding) {}

    private final OrderLists orders;
    private final Interventions interventions;
    private final TradingAlerts alerts;
    private final ParkedReports parked;

    /** Every export of orders has these columns. */
    public static DeskList<OrderView> withColumns(DeskList<OrderView> list) {
        return list.column("placedAt", OrderView::placedAt)
                .column("account", OrderView::account)
                .column("series", OrderView::series)
                .column("side", OrderView::side)
                .column("effect", OrderView::effect)
                .column("price", order -> order.price() == null ? order.type() : order.price())
                .column("quantity", OrderView::quantity)
                .column("filled", OrderView::filled)
                .column("placedBy", OrderView::origin)
                .column("status", OrderView::status);
    }

    @GetMapping(PATH)
    String list(Form form, Model model) {
        var found = DeskList.paged("orders", form, paging -> orders.list(narrow(form.as(OrderFilter.class)), paging));
        model.addAttribute("orders", withColumns(found));
        model.addAttribute("statuses", OrderStatus.values());
        model.addAttribute("origins", OrderOrigin.values());
        return "backoffice/trading/orders";
    }

    @GetMapping(PATH + "/{id}")
    String one(@PathVariable long id, Model model) {
        OrderView order = orders.get(id);
        List<Execution> executions = orders.fills(order.account(), id);
        var fills = DeskList.unlessEmpty("fills", executions)
                .column("executedAt", Execution::at)
                .column("executionId", Execution::executionId)
                .column("quantity", Execution::quantity)
                .column("price", Execution::price)
                .column("fee", Execution::fee)
                .column("givenUp", Execution::givenUp)
                .column("undoneBy", Execution::undoneBy);
        model.addAttribute("order", order);
        model.addAttribute("fills", fills);
        model.addAttribute(
                "revisable",
                executions.stream()
                        .filter(Execution::stands)
                        .map(Execution::executionId)
                        .toList());
        var reports = DeskList.excerpt(
                "parkedReports", parked.list(null, id, Paging.FIRST).items());
        model.addAttribute("reports", ParkedReportsDesk.withColumns(reports));
        return "backoffice/trading/order";
    }

    @PostMapping(PATH + "/{id}/cancel")
    @Allowed({Who.RISK, Who.OPERATIONS})
    String cancel(Actor.Staff staff, @PathVariable long id, @Valid ReasonForm entered, Form form) {
        return form.once(() -> {
            interventions.cancel(staff, id, entered.reason());
            return Done.at(PATH + "/" + id, Words.of("cancelSent"));
        });
    }

    @GetMapping(ALERTS)
    String alerts(Form form, Model model) {
        var found = DeskList.paged("alerts", form, paging -> {
            AlertFilter filter = form.as(AlertFilter.class);
            return alerts.list(new TradingAlerts.Filter(filter.kind(), filter.account(), filter.openOnly()), paging);
        });
        found.column("raisedAt", Alert::raisedAt)
                .column("kind", Alert::kind)
                .column("account", Alert::account)
                .column("description", Alert::description)
                .column("finding", OrdersDesk::finding);
        model.addAttribute("alerts", found);
        model.addAttribute("kinds", Alert.Kind.values());
        return "backoffice/trading/alerts";
    }

    @PostMapping(ALERTS + "/{id}/review")
    @Allowed({Who.RISK, Who.REVIEW})
    String review(Actor.Staff staff, @PathVariable long id, @Valid ReviewForm entered, Form form) {
        return form.once(() -> {
            alerts.review(staff, id, entered.finding());
            return Done.at(ALERTS, Words.of("saved"));
        });
    }

    /** Past orders have no index by series or origin, which every order would pay for as it is placed. */
    private static OrderLists.Filter narrow(OrderFilter filter) {
        if ((filter.series() != null || filter.placedBy() != null) && filter.account() == null && !filter.liveOnly()) {
            throw new Refusal("INVALID_REQUEST", "backoffice.narrowOrders");
        }
        return new OrderLists.Filter(
                filter.account(), filter.series(), filter.status(), filter.placedBy(), filter.liveOnly());
    }

    private static @Nullable Message finding(Alert alert) {
        Alert.Review review = alert.review();
        return review == null ? null : Words.of("signed", review.note(), review.by());
    }
}
