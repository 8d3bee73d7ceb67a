package io.kitahama.rulebook;

import io.kitahama.core.Price;
import io.kitahama.core.Side;

/** The prices from {@code lower} to {@code upper}, both included. */
public record PriceBand(Price lower, Price upper) {

    public boolean contains(Price price) {
        return !price.isBelow(lower) && !price.isAbove(upper);
    }

    /** The end that costs that side most: the upper for a buyer, the lower for a seller. */
    public Price worstFor(Side side) {
        return side == Side.BUY ? upper : lower;
    }

    /** Whether the price lies beyond that end. */
    public boolean isPassedBy(Side side, Price price) {
        return side.isWorse(price, worstFor(side));
    }

    /** The price itself, or else the end that it lies beyond. */
    public Price nearest(Price price) {
        return price.max(lower).min(upper);
    }
}
