package io.kitahama.orders;

import io.kitahama.core.Price;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What a venue says about an order. An execution id has at most 64 characters, and is unique within its order. */
public sealed interface VenueReport {

    /** The client id of the {@link VenueRequest.New} request that began the order. */
    String orderId();

    /** When it happened at the venue. */
    Instant at();

    /** The order is at the venue. A fill or an end may come without this. */
    record Accepted(String orderId, Instant at) implements VenueReport {}

    /** The venue did not take the order. The reason is in its own words, at most 255 characters. */
    record Rejected(String orderId, Instant at, String reason) implements VenueReport {}

    /** One execution (約定), of all or part of the order. */
    record Filled(String orderId, Instant at, String executionId, long quantity, Price price) implements VenueReport {}

    /**
     * The rest is cancelled: on request, or because a FAK or FOK order did not fill.
     *
     * @param filled the order's total fills at the venue; if fewer are booked, the others are on their way
     */
    record Cancelled(String orderId, Instant at, long filled) implements VenueReport {}

    /** The rest lapsed with its session. {@code filled} is as in {@link Cancelled}. */
    record Expired(String orderId, Instant at, long filled) implements VenueReport {}

    /** The replace request {@code clientId} took effect, and the order now has this total quantity and limit. */
    record Replaced(
            String orderId,
            Instant at,
            String clientId,
            long quantity,
            @Nullable Price limit) implements VenueReport {}

    /** The cancel or replace request {@code clientId} had no effect, as a rule because the order had ended. */
    record CancelRefused(String orderId, Instant at, String clientId, String reason, boolean unknownOrder)
            implements VenueReport {
        /** For any other reason than that the venue has no such order. */
        public CancelRefused(String orderId, Instant at, String clientId, String reason) {
            this(orderId, at, clientId, reason, false);
        }
    }

    /** The venue undid the execution {@code originalId} (約定取消). The quantity does not return to the book. */
    record Busted(String orderId, Instant at, String executionId, String originalId) implements VenueReport {}

    /**
     * The venue put this execution in the place of {@code originalId} (約定訂正). A later bust or correction names
     * this one.
     */
    record Corrected(String orderId, Instant at, String executionId, String originalId, long quantity, Price price)
            implements VenueReport {}
}
