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
        @Nullable Message reason) {

    static OrderView of(Order order) {
        OrderTerms terms = order.terms;
        return new OrderView(
                order.id,
                order.account,
                order.series,
                order.side,
                order.effect(),
                order.statedEffect != null,
                order.origin,
                terms.type(),
                terms.price(),
                order.condition(),
                terms.validUntil(),
                terms.atClose(),
                terms.trigger(),
                terms.twinPrice(),
                order.tally.quantity(),
                order.tally.filled(),
                order.isLive() ? order.tally.remaining() : 0,
                order.tally.averagePrice(),
                order.stage.isPending() ? OrderStatus.PENDING : order.status(),
                order.stage,
                order.isLive() && order.ending != null,
                order.placement.change() != null,
                order.parentId,
                order.childId,
                order.placedAt,
                order.expiresAt,
                order.triggeredAt,
                order.endedAt,
                order.ending,
                reason(order));
    }

    private static @Nullable Message reason(Order order) {
        if (order.ending == null) {
            return order.note;
        }
        if (order.ending == Ending.CANCELLED_BY_VENUE && order.reach != null && order.reach.capped()) {
            return Message.of(
                    "orders.ending.withNote",
                    order.ending.words(),
                    Message.of("orders.ending.capped", order.reach.price().toString()));
        }
        return order.note == null
                ? order.ending.words()
                : Message.of("orders.ending.withNote", order.ending.words(), order.note);
    }
}
