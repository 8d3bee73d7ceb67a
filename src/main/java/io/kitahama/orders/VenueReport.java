package io.kitahama.orders;

import io.kitahama.core.Message;
import io.kitahama.core.Price;
import java.math.BigDecimal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What a venue says about an order. An execution id has at most 64 characters. A later day may use it again. */
public sealed interface VenueReport {

    /** The client id of the {@link VenueRequest.New} request that began the order. */
    String orderId();

    /** When it happened at the venue. */
    Instant at();

    /** The order is at the venue. A fill or an end may come without this. */
    record Accepted(String orderId, Instant at) implements VenueReport {}

    /**
     * The venue did not take the order.
     *
     * @param reason in the venue's own words, at most 255 characters
     * @param duplicate whether it says that it has an order of that name already
     */
    record Rejected(String orderId, Instant at, String reason, boolean duplicate) implements VenueReport {

        public Rejected(String orderId, Instant at, String reason) {
            this(orderId, at, reason, false);
        }
    }

    /**
     * One execution (約定), of all or part of the order.
     *
     * @param total the order's fills at the venue with this one; null if the venue does not say
     */
    record Filled(
            String orderId,
            Instant at,
            String executionId,
            long quantity,
            Price price,
            @Nullable Long total) implements VenueReport {

        public Filled(String orderId, Instant at, String executionId, long quantity, Price price) {
            this(orderId, at, executionId, quantity, price, null);
        }
    }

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

    /**
     * The cancel or replace request {@code clientId} had no effect, as a rule because the order had ended.
     *
     * @param filled whether the venue says that the order has filled in full
     */
    record CancelRefused(
            String orderId, Instant at, String clientId, String reason, boolean unknownOrder, boolean filled)
            implements VenueReport {

        public CancelRefused(String orderId, Instant at, String clientId, String reason, boolean unknownOrder) {
            this(orderId, at, clientId, reason, unknownOrder, false);
        }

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

    /**
     * How the order stands at the venue: the answer to {@link Venue#askStatus}, or a change that the venue made itself.
     * The figures that are null were not given.
     *
     * @param filled the fills that stand
     * @param average their average price, rounded as the venue wrote it
     * @param remark the venue's own words, at most 255 characters
     */
    record Standing(
            String orderId,
            Instant at,
            State state,
            long filled,
            @Nullable BigDecimal average,
            @Nullable Long quantity,
            @Nullable Long remaining,
            @Nullable Price limit,
            String remark)
            implements VenueReport {

        /** For an answer that has no figures. */
        public static Standing of(String orderId, Instant at, State state, String remark) {
            return new Standing(orderId, at, state, 0, null, null, null, null, remark);
        }
    }

    /** What a venue can say of an order as a whole. */
    enum State {
        WORKING,
        /** It is working, and the venue is still busy with a request about it. */
        CHANGING,
        FILLED,
        CANCELLED,
        EXPIRED,
        REJECTED,
        /** The venue has no such order. It may never have had it, or have forgotten it. */
        UNKNOWN,
        /** The venue would not say. */
        WITHHELD
    }

    /** The venue said something that leaves the order's state open, so it is to be asked. */
    record Doubted(String orderId, Instant at) implements VenueReport {}

    /**
     * A message that cannot be read, or that contradicts the request which it names.
     *
     * @param text the message, for staff and for {@link ReportReader}
     */
    record Unusable(String orderId, Instant at, Message fault, String text) implements VenueReport {}
}
