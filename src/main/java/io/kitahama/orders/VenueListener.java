package io.kitahama.orders;

import java.util.List;

/** The port through which a {@link Venue} says what became of orders. */
public interface VenueListener {

    /**
     * Books a report, and returns once that is committed. It is called outside any transaction.
     *
     * <p>If it throws, the venue delivers the report again, and later reports wait behind it. So it throws only for
     * a passing fault, never for a report that it has seen before or cannot book, which it parks for staff. Reports may
     * be repeated or late: a fill can follow the cancel that it crossed.
     */
    void receive(VenueReport report);

    /** The same for several, in their order. If it throws, any of them may have been booked. */
    default void receiveAll(List<VenueReport> reports) {
        reports.forEach(this::receive);
    }
}
