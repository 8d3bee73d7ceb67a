package io.kitahama.orders;

import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.core.Message;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * An order as it stands.
 *
 * @param effectStated false for an order that opens only because nothing else has been said yet
 * @param remaining what may still fill
 * @param cancelling whether the venue has been asked to cancel it, and has not yet answered
 * @param amending the same for an amendment
 * @param parentId the parent, if this is the child of a reverse order
 * @param ending why it ended unfilled, or is being cancelled
 * @param reason the same in words, or the venue's reason for refusing a change
 */
public record OrderView(
        long id,
        AccountId account,
        Series series,
        Side side,
        Effect effect,
        boolean effectStated,
        OrderOrigin origin,
        OrderType type,
        @Nullable Price price,
        Condition condition,
        @Nullable LocalDate validUntil,
        boolean atClose,
        @Nullable Trigger trigger,
        @Nullable Price twinPrice,
        long quantity,
        long filled,
        long remaining,
        @Nullable Price averagePrice,
        OrderStatus status,
        Stage stage,
        boolean cancelling,
        boolean amending,
        @Nullable Long parentId,
        @Nullable Long childId,
        Instant placedAt,
        Instant expiresAt,
        @Nullable Instant triggeredAt,
        @Nullable Instant endedAt,
        @Nullable Ending ending,
        @Nullable Message reason) {}
