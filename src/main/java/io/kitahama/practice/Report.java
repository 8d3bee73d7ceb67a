package io.kitahama.practice;

import io.kitahama.core.Price;
import io.kitahama.matching.Order;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What the practice exchange tells its member about an order, with all that a FIX message needs.
 *
 * @param clientId the request that this answers, or else the one that last named the order
 * @param previousId the order's name before a cancel or replace
 * @param order as it stood afterwards; null if a refused cancel or replace found none
 */
public record Report(
        Kind kind,
        String orderId,
        String clientId,
        @Nullable String previousId,
        Instant at,
        @Nullable Order order,
        @Nullable Execution execution,
        @Nullable String reason) {

    public enum Kind {
        ACCEPTED,
        REJECTED,
        FILLED,
        AMENDED,
        CANCELLED,
        EXPIRED,
        CANCEL_REFUSED,
        REPLACE_REFUSED,
        BUSTED,
        CORRECTED
    }

    /** One side of a trade. A bust or correction names the execution that it undoes. */
    public record Execution(String id, @Nullable String originalId, long quantity, Price price) {}
}
