package io.kitahama.orders.lifecycle;

import io.kitahama.core.Message;
import io.kitahama.orders.Ending;
import io.kitahama.orders.OrderStatus;
import io.kitahama.orders.OrderTerms;
import io.kitahama.orders.OrderView;
import io.kitahama.orders.Stage;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Shows an order as customers and staff see it. */
public final class OrderViews {

    /** The stages at which an order should be at the venue, which has not acknowledged it. */
    private static final Set<Stage> PENDING = Set.of(Stage.VENUE_DOWN, Stage.SENDING, Stage.SENT);

    private OrderViews() {}

    public static OrderView of(Order order) {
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
                order.quantities.ordered(),
                order.quantities.filled(),
                order.isLive() ? order.quantities.remaining() : 0,
                order.quantities.averagePrice(),
                PENDING.contains(order.stage) ? OrderStatus.PENDING : order.status(),
                order.stage,
                order.isLive() && order.ending != null,
                order.placement.change != null,
                order.parentId,
                order.childId,
                order.placedAt,
                order.expiresAt,
                order.triggeredAt,
                order.endedAt,
                order.ending,
                reason(order));
    }

    /** Why it ended or is being cancelled, or why the venue refused a change. */
    public static @Nullable Message reason(Order order) {
        if (order.ending == null) {
            return order.note;
        }
        Message note = order.ending == Ending.CANCELLED_BY_VENUE && order.bound != null && order.bound.capped()
                ? Message.of("orders.ending.capped", order.bound.price().toString())
                : order.note;
        return note == null ? order.ending.words() : Message.of("orders.ending.withNote", order.ending.words(), note);
    }
}
