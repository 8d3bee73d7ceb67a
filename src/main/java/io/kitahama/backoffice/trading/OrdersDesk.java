package io.kitahama.backoffice.trading;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.backoffice.blocks.Action;
import io.kitahama.backoffice.blocks.Block;
import io.kitahama.backoffice.blocks.Cell;
import io.kitahama.backoffice.blocks.Facts;
import io.kitahama.backoffice.blocks.Field;
import io.kitahama.backoffice.blocks.Filters;
import io.kitahama.backoffice.blocks.Listing;
import io.kitahama.backoffice.blocks.OfficePage;
import io.kitahama.backoffice.blocks.Words;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.orders.Alert;
import io.kitahama.orders.Execution;
import io.kitahama.orders.Interventions;
import io.kitahama.orders.OrderLists;
import io.kitahama.orders.OrderOrigin;
import io.kitahama.orders.OrderStatus;
import io.kitahama.orders.OrderView;
import io.kitahama.orders.ParkedReport;
import io.kitahama.orders.ParkedReports;
import io.kitahama.orders.TradingAlerts;
import io.kitahama.orders.Trigger;
import io.kitahama.platform.Paging;
import io.kitahama.web.Done;
import io.kitahama.web.Form;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;

/** Every account's orders, and the alerts on their trading (売買審査). */
@Controller
@Allowed(Who.STAFF)
public class OrdersDesk {

    public static final String PATH = "/backoffice/orders";
    public static final String ALERTS = "/backoffice/alerts";

    private final OrderLists orders;
    private final Interventions interventions;
    private final TradingAlerts alerts;
    private final ParkedReports parked;

    OrdersDesk(OrderLists orders, Interventions interventions, TradingAlerts alerts, ParkedReports parked) {
        this.orders = orders;
        this.interventions = interventions;
        this.alerts = alerts;
        this.parked = parked;
    }

    public static Listing<OrderView> columns(Listing<OrderView> listing) {
        return listing.column("placedAt", order -> Cell.link(PATH + "/" + order.id(), order.placedAt()))
                .column("account", OrderView::account)
                .column("series", OrderView::series)
                .column("side", OrderView::side)
                .column("effect", OrderView::effect)
                .column("price", order -> Cell.figure(order.price() == null ? order.type() : order.price()))
                .column("quantity", OrderView::quantity)
                .column("filled", OrderView::filled)
                .column("placedBy", OrderView::origin)
                .column("status", OrderView::status);
    }

    @GetMapping(PATH)
    OfficePage list(Form form) {
        Filters by = Filters.of(form);
        var filter = new OrderLists.Filter(
                by.account(),
                by.series(),
                by.choice("status", OrderStatus.class),
                by.choice("placedBy", OrderOrigin.class),
                by.ticked("liveOnly"));
        return OfficePage.titled("orders")
                .with(columns(Listing.paged("orders", by, paging -> orders.list(narrow(filter), paging))));
    }

    @GetMapping(PATH + "/{id}")
    OfficePage one(@PathVariable long id) {
        OrderView order = orders.get(id);
        List<Execution> fills = orders.fills(order.account(), id);
        List<ParkedReport> reports = parked.list(null, id, Paging.FIRST).items();
        boolean live = order.status().isLive();
        return OfficePage.titled("order")
                .with(Block.beside(terms(order), course(order)))
                .withRows(Listing.of("fills", fills)
                        .column("executedAt", Execution::at)
                        .column("executionId", Execution::executionId)
                        .column("quantity", Execution::quantity)
                        .column("price", Execution::price)
                        .column("fee", Execution::fee)
                        .column("givenUp", Execution::givenUp)
                        .column("undoneBy", Execution::undoneBy))
                .withRows(ParkedReportsDesk.columns(Listing.excerpt("parkedReports", reports)))
                .withIf(
                        live,
                        Action.of("cancelOrder", PATH + "/" + id + "/cancel", Field.reason())
                                .dangerous())
                .withIf(order.filled() < order.quantity(), HandEntriesDesk.bookFill(order))
                .withIf(order.filled() > 0, HandEntriesDesk.reviseFill(order, fills))
                .withIf(live, HandEntriesDesk.end(order));
    }

    @PostMapping(PATH + "/{id}/cancel")
    @Allowed({Who.RISK, Who.OPERATIONS})
    String cancel(Actor.Staff staff, @PathVariable long id, Form form) {
        return form.once(() -> {
            interventions.cancel(staff, id, form.text("reason"));
            return Done.at(PATH + "/" + id, Words.of("cancelSent"));
        });
    }

    @GetMapping(ALERTS)
    OfficePage alerts(Form form) {
        Filters by = Filters.of(form);
        var filter = new TradingAlerts.Filter(by.choice("kind", Alert.Kind.class), by.account(), by.ticked("openOnly"));
        return OfficePage.titled("alerts")
                .with(Listing.paged("alerts", by, paging -> alerts.list(filter, paging))
                        .column("raisedAt", Alert::raisedAt)
                        .prose("kind", Alert::kind)
                        .column("account", Alert::account)
                        .column(
                                "description",
                                alert -> Cell.prose(alert.description())
                                        .leadingTo(alert.orderId() == null ? "" : PATH + "/" + alert.orderId()))
                        .prose("finding", OrdersDesk::finding)
                        .action(
                                alert -> alert.review() == null,
                                alert -> Action.of(
                                        "review", ALERTS + "/" + alert.id() + "/review", Field.text("finding"))));
    }

    @PostMapping(ALERTS + "/{id}/review")
    @Allowed({Who.RISK, Who.REVIEW})
    String review(Actor.Staff staff, @PathVariable long id, Form form) {
        return form.once(() -> {
            alerts.review(staff, id, form.text("finding"));
            return Done.at(ALERTS, Words.of("saved"));
        });
    }

    /** Past orders have no index by series or origin, which every order would pay for as it is placed. */
    private static OrderLists.Filter narrow(OrderLists.Filter filter) {
        if ((filter.series() != null || filter.origin() != null) && filter.account() == null && !filter.liveOnly()) {
            throw new Refusal("INVALID_REQUEST", "backoffice.narrowOrders");
        }
        return filter;
    }

    private static @Nullable Message finding(Alert alert) {
        Alert.Review review = alert.review();
        return review == null ? null : Words.of("signed", review.note(), review.by());
    }

    private static Facts terms(OrderView order) {
        Trigger trigger = order.trigger();
        return Facts.titled("terms")
                .and("account", order.account())
                .and("series", order.series())
                .and("side", order.side())
                .and("effect", order.effect())
                .and("orderType", order.type())
                .and("price", order.price())
                .and(
                        "triggerPrice",
                        trigger == null ? null : List.of(trigger.basis(), trigger.level(), trigger.direction()))
                .and("condition", order.condition())
                .and("quantity", order.quantity());
    }

    private static Facts course(OrderView order) {
        return Facts.titled("progress")
                .and("status", order.status())
                .and("stage", order.stage())
                .and("placedBy", order.origin())
                .and("placedAt", order.placedAt())
                .and("expiresAt", order.expiresAt())
                .and("filled", order.filled())
                .and("averagePrice", order.averagePrice())
                .and("endedAt", order.endedAt())
                .and("reason", order.reason());
    }
}
