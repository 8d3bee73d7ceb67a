package io.kitahama.orders.byhand;

import io.kitahama.core.Message;
import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.ledger.Ledger;
import io.kitahama.market.RulesInForce;
import io.kitahama.orders.VenueReport;
import io.kitahama.orders.answers.ReportBooking;
import io.kitahama.orders.fills.ExecutionStore;
import io.kitahama.orders.fills.FillChecks;
import io.kitahama.orders.lifecycle.Order;
import io.kitahama.orders.lifecycle.OrderStore;
import io.kitahama.orders.outbox.OrderOutbox;
import java.time.Clock;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import org.springframework.stereotype.Component;

/** Books a fill that the member has confirmed to staff, and then asks the member whether the two now agree. */
@Component
class HandFills extends HandApproval<HandEntry.Fill> {

    private final ReportBooking booking;
    private final FillChecks checks;
    private final ExecutionStore executions;
    private final OrderOutbox outbox;
    private final RulesInForce rules;
    private final Clock clock;

    HandFills(
            OrderStore store,
            Ledger ledger,
            ReportBooking booking,
            FillChecks checks,
            ExecutionStore executions,
            OrderOutbox outbox,
            RulesInForce rules,
            Clock clock) {
        super("FILL_BY_HAND", HandEntry.Fill.class, store, ledger);
        this.booking = booking;
        this.checks = checks;
        this.executions = executions;
        this.outbox = outbox;
        this.rules = rules;
        this.clock = clock;
    }

    @Override
    void check(HandEntry.Fill fill, Order order) {
        if (order.placement().number() == 0) {
            throw new Refusal("NOT_AT_VENUE", "orders.hand.neverSent");
        }
        checks.requireBookable(order, fill.quantity(), fill.price(), 0);
        if (!rules.current()
                .product(order.series())
                .ticks(order.checkedFor())
                .nearest(fill.price())
                .equals(fill.price())) {
            throw new Refusal(
                    "INVALID_PRICE", "orders.hand.offTick", fill.price().toString());
        }
        // People give the time to the minute.
        if (fill.executedAt().isBefore(order.placedAt().truncatedTo(ChronoUnit.MINUTES))
                || fill.executedAt().isAfter(clock.instant())) {
            throw new Refusal("INVALID_REQUEST", "orders.hand.time");
        }
        String named = fill.executionId();
        if (named != null && executions.history(order).knows(order.placement().number(), named)) {
            throw new Refusal("ALREADY_BOOKED", "orders.hand.booked", named);
        }
    }

    @Override
    Message describe(HandEntry.Fill fill, Order order) {
        Price limit = order.worstLimit();
        Message what = Message.of(
                "orders.hand.fill",
                fill.quantity(),
                fill.price().toString(),
                Message.time(fill.executedAt(), rules.current().zone()));
        return limit != null && order.side().isWorse(fill.price(), limit)
                ? Message.of("orders.hand.pastLimit", what, limit.toString())
                : what;
    }

    @Override
    void carryOut(HandEntry.Fill fill, Order order) {
        String name = Objects.requireNonNullElse(fill.executionId(), UNNAMED);
        booking.bookByHand(
                order,
                new VenueReport.Filled(
                        order.placement().name().toString(), fill.executedAt(), name, fill.quantity(), fill.price()));
        outbox.inquire(order);
    }
}
