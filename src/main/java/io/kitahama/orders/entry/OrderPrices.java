package io.kitahama.orders.entry;

import io.kitahama.core.Effect;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.margin.Commitment;
import io.kitahama.orders.OrderType;
import io.kitahama.orders.Trigger;
import io.kitahama.orders.lifecycle.Order;
import io.kitahama.orders.lifecycle.PriceBound;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The prices of a working order, as far as they bear on what it may cost.
 *
 * @param asked the limit of an amendment that the venue has not confirmed
 * @param worst of all that it may come to have, or a market order's {@link PriceBound}
 * @param trigger null unless it has one that has not been met
 */
record OrderPrices(
        OrderType type,
        @Nullable Price limit,
        @Nullable Price asked,
        @Nullable Price twin,
        @Nullable Price worst,
        @Nullable Trigger trigger) {

    /** The base price is what a trigger's change is measured from. Without it the worst limit counts as live. */
    Commitment commitment(long id, Series series, Side side, Effect effect, long quantity, Optional<Price> basePrice) {
        String holder = Order.HOLDER + id;
        Price level = trigger == null ? null : trigger.price(basePrice).orElse(null);
        if (level == null) {
            return new Commitment(holder, series, side, effect, quantity, worst);
        }
        if (type == OrderType.STOP) {
            return new Commitment(holder, series, side, effect, quantity, null, new Commitment.Stop(level, limit));
        }
        Price live = limit == null || asked == null ? limit : side.worse(limit, asked);
        return new Commitment(holder, series, side, effect, quantity, live, new Commitment.Stop(level, twin));
    }
}
