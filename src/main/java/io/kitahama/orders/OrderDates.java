package io.kitahama.orders;

import io.kitahama.core.Batches;
import io.kitahama.market.CalendarFollower;
import io.kitahama.market.CalendarShift;
import io.kitahama.orders.fills.ExecutionStore;
import io.kitahama.orders.lifecycle.Order;
import io.kitahama.orders.lifecycle.OrderStore;
import io.kitahama.orders.lifecycle.Timetable;
import io.kitahama.orders.routing.OrderKeeper;
import io.kitahama.platform.Transactions;
import io.kitahama.positions.TradeHistory;
import io.kitahama.rulebook.Session;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/** Gives working orders the sessions and the validity that they would have had under a changed calendar. */
@Component
@org.springframework.core.annotation.Order(30)
@RequiredArgsConstructor
class OrderDates implements CalendarFollower {

    private static final int ORDERS_AT_ONCE = 500;

    private final OrderStore store;
    private final OrderKeeper keeper;
    private final OrderSchedule schedule;
    private final Transactions transactions;
    private final ExecutionStore executions;
    private final TradeHistory trades;

    @Override
    public void follow(CalendarShift shift) {
        if (shift.movesDays()) {
            executions.redate(shift.firstDay(), trades.daysSince(shift.firstDay()));
        }
        List<Long> concerned = store.lastingBeyond(shift.now()).stream()
                .filter(order ->
                        hasAnotherSession(order, shift) || !expiry(order, shift).equals(order.expiresAt()))
                .map(Order::id)
                .toList();
        for (List<Long> some : Batches.of(concerned, ORDERS_AT_ONCE)) {
            keeper.changeAllLocked(some, orders -> orders.forEach(order -> retime(order, shift)));
        }
        transactions.afterCommit(() -> schedule.runDue(shift.now()));
    }

    private static void retime(Order order, CalendarShift shift) {
        LocalDate tradingDay = new Timetable(shift.after(), order.series())
                .session(shift.now())
                .tradingDay();
        order.retime(tradingDay, expiry(order, shift), shift.now());
    }

    /** A dated order goes by its date. Any other is for the session under way, or else the next. */
    private static Instant expiry(Order order, CalendarShift shift) {
        var timetable = new Timetable(shift.after(), order.series());
        if (order.terms().validUntil() != null || hasAnotherSession(order, shift)) {
            return timetable.expiry(order.terms(), shift.now());
        }
        return order.expiresAt();
    }

    private static boolean hasAnotherSession(Order order, CalendarShift shift) {
        Session before = new Timetable(shift.before(), order.series()).session(shift.now());
        Session after = new Timetable(shift.after(), order.series()).session(shift.now());
        return !before.close().equals(after.close());
    }
}
