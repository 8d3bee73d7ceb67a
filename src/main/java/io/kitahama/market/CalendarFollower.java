package io.kitahama.market;

import io.kitahama.core.Message;
import java.util.List;

/**
 * A port: one bean for each kind of record whose dates rest on the calendar. They are called in {@link
 * org.springframework.core.annotation.Order}: ledger 10, which locks every account, trades 20, orders 30, expiry 40,
 * calls 50, liquidation 60, the nightly run 70.
 */
public interface CalendarFollower {

    /** What the change would do, for staff to see. Refuses a change that can no longer be followed. */
    default List<Message> foresee(CalendarShift shift) {
        return List.of();
    }

    /**
     * Moves the dates, in the transaction that changes the calendar. A repeat follows seconds later, for late bookings.
     */
    void follow(CalendarShift shift);
}
