package io.kitahama.orders;

import io.kitahama.core.Price;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One stay of an order at the venue. A dated order has one in each session, each for what then remains.
 *
 * @param firstRequest the number of the request that began it; 0 before an order's first
 * @param lastRequest the number of the latest request, which may be a cancel or a replace
 * @param doneBefore what earlier placements matched
 * @param change the amendment that the venue has been asked for, and has not confirmed
 * @param finalTotal the venue's count of fills, once it has said that the placement is over
 */
record Placement(
        int firstRequest,
        int lastRequest,
        long doneBefore,
        Instant sessionEnd,
        @Nullable Change change,
        @Nullable Long finalTotal) {

    static final Placement NONE = new Placement(0, 0, 0, Instant.EPOCH, null, null);

    /** The order's whole quantity, and its limit, as they are to be. */
    record Change(long quantity, @Nullable Price price) {}

    Placement next(long done, Instant end) {
        return new Placement(lastRequest + 1, lastRequest + 1, done, end, null, null);
    }

    Placement withAnotherRequest() {
        return new Placement(firstRequest, lastRequest + 1, doneBefore, sessionEnd, change, finalTotal);
    }

    Placement asking(@Nullable Change other) {
        return new Placement(firstRequest, lastRequest, doneBefore, sessionEnd, other, finalTotal);
    }

    /** For one that the venue never took, so that the order may go to the same session again. */
    Placement endingAt(Instant now) {
        return new Placement(firstRequest, lastRequest, doneBefore, now, change, finalTotal);
    }

    Placement overWith(long total) {
        return new Placement(firstRequest, lastRequest, doneBefore, sessionEnd, change, total);
    }

    /** Whether it is over, and every fill that the venue counted has arrived. */
    boolean isComplete(Tally tally) {
        return finalTotal != null && tally.done() - doneBefore >= finalTotal;
    }
}
