package io.kitahama.safety;

import io.kitahama.core.Effect;
import io.kitahama.core.Price;
import io.kitahama.core.Side;
import io.kitahama.margin.BuyingPower;
import io.kitahama.margin.Margins;
import io.kitahama.orders.OrderLists;
import io.kitahama.orders.OrderOrigin;
import io.kitahama.orders.OrderType;
import io.kitahama.orders.OrderView;
import io.kitahama.orders.Stage;
import io.kitahama.orders.Trigger;
import io.kitahama.orders.VenueReport;
import io.kitahama.orders.VenueRequest;
import io.kitahama.testing.ReportLink;
import io.kitahama.testing.VenueLink;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What must hold after every action, and whenever an order leaves for the exchange. */
final class Checks {

    /** In yen. The model works in floating point, and does not round where the broker does. */
    static final long TOLERANCE = 10;

    private final Broker broker;
    private final Model model;
    private final Events events;
    private final List<Throwable> failuresMidway = new ArrayList<>();

    Checks(Broker broker, Model model, Events events) {
        this.broker = broker;
        this.model = model;
        this.events = events;
        broker.get(VenueLink.class).watch(request -> midway(() -> leaves(request)));
        ReportLink reports = broker.get(ReportLink.class);
        reports.divertTo(report -> {
            reports.deliver(report);
            if (report instanceof VenueReport.Filled) {
                midway(model::follow);
            }
        });
    }

    private static boolean agree(long some, long other) {
        return Math.abs(some - other) <= TOLERANCE;
    }

    void after(Runnable action) {
        action.run();
        if (!failuresMidway.isEmpty()) {
            throw failuresMidway.get(0) instanceof Breach breach ? breach : new AssertionError(failuresMidway.get(0));
        }
        model.follow();
        events.count("actions checked");
        for (Books books : model.customers.values()) {
            List<OrderView> live = broker.liveOrders(books);
            moneyIsCountedAtCurrentPrices(model.appraise(books, live));
            protectiveStopsFire(live);
        }
        offMarketFillsAlertStaff();
        noOrderEndsInSilence();
    }

    private void moneyIsCountedAtCurrentPrices(Appraisal account) {
        Books books = account.books();
        BuyingPower power = broker.get(Margins.class).buyingPower(books.account);
        double allowed = account.buyingPower();
        long amount = power.amount().minor();
        Breach.require(
                agree(power.marginCash().minor(), books.cashOn(account.today()))
                        && agree(power.marginCash().plus(power.unsettled()).minor(), books.cashWhenAllHasSettled()),
                "Cash follows from the fills",
                power,
                books.cashOn(account.today()),
                books.cashWhenAllHasSettled(),
                account);
        Breach.require(
                amount <= allowed + TOLERANCE, "1: no more buying power than the rules give", amount, power, account);
        Breach.require(
                amount >= allowed - TOLERANCE, "1: no less buying power than the rules give", amount, power, account);
        events.countIf(allowed < account.published() - TOLERANCE, "buying power below the published");
    }

    private void protectiveStopsFire(List<OrderView> live) {
        for (OrderView order : live) {
            Listing listing = model.listing(order.series());
            Trigger trigger = order.trigger();
            boolean waits = trigger != null && order.triggeredAt() == null && order.stage() != Stage.AWAITING_PARENT;
            if (waits && order.effect() == Effect.CLOSE && broker.isContinuous(listing)) {
                int sign = trigger.direction() == Trigger.Direction.AT_OR_ABOVE ? 1 : -1;
                boolean met = model.prices.lastAt(listing, broker.instant()).stream()
                        .anyMatch(last -> sign * (last - Broker.points(trigger.level())) > 1e-9);
                Breach.require(!met || order.cancelling(), "6: a protective stop fires", order, model.prices);
            }
        }
    }

    private void offMarketFillsAlertStaff() {
        long alerts =
                broker.sql.number("select count(*) from order_alert where kind = 'OFF_MARKET' and reviewed_at is null");
        Breach.require(
                alerts == model.unreviewed.size(),
                "5: each fill past the collar, and no other, alerts staff",
                alerts,
                model.unreviewed,
                model.prices);
    }

    private void noOrderEndsInSilence() {
        List<String> ended = broker.sql.list("""
                select id, ending from broker_order
                where origin = 'CUSTOMER' and status not in ('WORKING', 'FILLED') and ending <> 'CANCELLED_BY_CUSTOMER'""", row -> row.number("id") + " " + row.text("ending"));
        long told = broker.sql.number("select count(*) from notice where kind = 'ORDER_ENDED'");
        Breach.require(told == ended.size(), "6: each order that the broker ends gives one notice", ended, told);
        List<Long> stopsLost = broker.sql.list(
                "select id from broker_order where effect = 'CLOSE' and ending = 'FAILED_CHECK' and trigger_level is not null and triggered_at is null",
                row -> row.number("id"));
        Breach.require(stopsLost.isEmpty(), "6: a protective stop outlives the price limits", stopsLost);
    }

    /** The broker would take a failure here for a broken line, so it is kept until the action is over. */
    private void midway(Runnable check) {
        try {
            check.run();
        } catch (Breach | RuntimeException failure) {
            failuresMidway.add(failure);
        }
    }

    private void leaves(VenueRequest request) {
        model.follow();
        long id =
                Long.parseLong(request.orderId().substring(0, request.orderId().indexOf('-')));
        OrderView order = broker.get(OrderLists.class).get(id);
        if (request instanceof VenueRequest.New sent) {
            leaves(order, sent.limit());
        } else if (request instanceof VenueRequest.Replace fired && order.type() == OrderType.TWIN) {
            leaves(order, fired.limit());
        }
    }

    /** An order without a limit may fill at the day's price limit. */
    private void leaves(OrderView order, @Nullable Price limit) {
        if (order.origin() == OrderOrigin.FORCED) {
            return;
        }
        Listing listing = model.listing(order.series());
        Optional<Price> worst = Optional.ofNullable(limit)
                .or(() -> broker.limits(listing).map(band -> order.side() == Side.BUY ? band.upper() : band.lower()));
        Breach.require(worst.isPresent(), "4: a market order is capped where there is no price limit", order);
        Intent intent = model.intent(order).at(Broker.points(worst.orElseThrow()));
        if (order.price() == null) {
            model.marketOrderLeft(intent, limit != null);
        }
        Books books = model.books(order.account());
        Appraisal account = model.appraise(books).withoutYoungerThan(intent);
        if (intent.opens()) {
            Breach.require(!model.isBarred(books), "4: a barred account's opening order does not leave", order);
            Breach.require(
                    account.with(intent).room() >= -TOLERANCE,
                    "4: an opening order leaves only if its worst price is paid for",
                    intent,
                    account.with(intent));
        } else {
            Breach.require(
                    model.roomToClose(account, intent.withoutItsStop()) >= -TOLERANCE,
                    "5: a closing order leaves only if its loss can be borne",
                    intent,
                    account);
        }
        events.countIf(order.price() == null && limit != null, "market orders capped");
        events.countIf(limit == null, "market orders not capped");
        events.countIf(order.triggeredAt() != null, "triggered orders sent");
        events.countIf(order.parentId() != null, "children released");
    }
}
