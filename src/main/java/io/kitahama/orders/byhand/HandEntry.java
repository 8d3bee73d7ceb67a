package io.kitahama.orders.byhand;

import io.kitahama.core.Price;
import io.kitahama.orders.HandEntries;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What staff enter on an order after the member has told them what became of it. Ask through {@link HandEntries}.
 *
 * <p>Each notes what the order had filled when it was asked for, and is refused if that has changed by its approval.
 */
public interface HandEntry {

    long orderId();

    long filledBefore();

    String reason();

    /** A fill whose report has not come. The execution id is the member's, if staff know it. */
    record Fill(
            long orderId,
            long filledBefore,
            long quantity,
            Price price,
            Instant executedAt,
            @Nullable String executionId,
            String reason)
            implements HandEntry {}

    /** Gives a booked fill another quantity and price. Without a quantity the fill is taken back. */
    record Revision(
            long orderId,
            long filledBefore,
            String executionId,
            long quantity,
            @Nullable Price price,
            String reason) implements HandEntry {}

    /** Ends an order that the member no longer has. */
    record End(long orderId, long filledBefore, String reason) implements HandEntry {}
}
