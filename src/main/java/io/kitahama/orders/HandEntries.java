package io.kitahama.orders;

import io.kitahama.access.Actor;
import io.kitahama.access.Approvals;
import io.kitahama.access.Texts;
import io.kitahama.core.Message;
import io.kitahama.core.Price;
import io.kitahama.orders.byhand.HandEntry;
import io.kitahama.orders.lifecycle.OrderStore;
import java.time.Instant;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** Asks a second person to approve what staff enter on an order by hand. Each method returns the approval's id. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class HandEntries {

    private static final int LONGEST_ID = 64;

    private final OrderStore store;
    private final Approvals approvals;

    /** The member's own report, if it comes after all, is not booked a second time. */
    public long bookFill(
            Actor asker,
            long orderId,
            long quantity,
            Price price,
            Instant executedAt,
            @Nullable String executionId,
            String reason) {
        String named = Texts.optional(executionId, LONGEST_ID, Message.of("orders.hand.executionId"))
                .orElse(null);
        return approvals.request(
                asker, new HandEntry.Fill(orderId, filled(orderId), quantity, price, executedAt, named, reason));
    }

    /**
     * For a bust or a correction whose report has not come, or a fill that staff got wrong. A quantity of 0 takes it
     * back.
     */
    public long reviseFill(
            Actor asker, long orderId, String executionId, long quantity, @Nullable Price price, String reason) {
        return approvals.request(
                asker, new HandEntry.Revision(orderId, filled(orderId), executionId, quantity, price, reason));
    }

    /** Frees the order's lots and money without the venue's word. */
    public long end(Actor asker, long orderId, String reason) {
        return approvals.request(asker, new HandEntry.End(orderId, filled(orderId), reason));
    }

    private long filled(long orderId) {
        return store.get(orderId).quantities().filled();
    }
}
