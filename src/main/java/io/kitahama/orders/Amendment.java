package io.kitahama.orders;

import io.kitahama.core.Price;
import org.jspecify.annotations.Nullable;

/**
 * A change to a working order (訂正). What is null stays as it is.
 *
 * @param quantity the new total, including what has filled; it can only go down
 * @param trigger only while the old one has not been met
 */
public record Amendment(
        @Nullable Price price,
        @Nullable Long quantity,
        @Nullable Trigger trigger) {

    public static Amendment ofPrice(Price price) {
        return new Amendment(price, null, null);
    }

    public static Amendment ofQuantity(long quantity) {
        return new Amendment(null, quantity, null);
    }
}
