package io.kitahama.safety;

import io.kitahama.core.Price;
import io.kitahama.core.Side;
import io.kitahama.orders.Trigger;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What an order may yet do.
 *
 * @param quantity negative to sell
 * @param price the worst that it names; NaN at market
 */
record Intent(long id, Listing listing, long quantity, boolean opens, double price) {

    /** The id of an order that has none yet. */
    static final long NEW = Long.MAX_VALUE;

    /** A stop that will go to market is held at its trigger, and a twin at the worse of its two limits. */
    static double worstPrice(Side side, @Nullable Price limit, @Nullable Price twin, @Nullable Trigger trigger) {
        Stream<Price> named = limit == null && trigger != null ? Stream.of(trigger.level()) : Stream.of(limit, twin);
        DoubleStream prices = named.filter(Objects::nonNull).mapToDouble(Broker::points);
        return (side == Side.BUY ? prices.max() : prices.min()).orElse(Double.NaN);
    }

    Intent at(double other) {
        return new Intent(id, listing, quantity, opens, other);
    }

    boolean isAtMarket() {
        return Double.isNaN(price);
    }

    boolean buysOption() {
        return listing.isOption() && quantity > 0;
    }

    Span.Leg leg() {
        return new Span.Leg(listing, quantity);
    }

    /** In yen; negative for a gain. */
    double lossAgainst(double current) {
        return isAtMarket() ? 0 : (price - current) * quantity * listing.contract().multiplier;
    }

    /** How many collars its price is from the current one, against the customer. */
    double collarsFrom(double current) {
        return isAtMarket() ? 0 : Long.signum(quantity) * (price - current) / listing.collar(current);
    }

    boolean isPastTheCollar(double current) {
        return collarsFrom(current) > 1 + 1e-9;
    }
}
