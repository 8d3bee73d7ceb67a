package io.kitahama.simulation.prices;

import io.kitahama.core.Price;
import java.time.Instant;
import java.util.List;

/**
 * What a future did in one stretch of time (四本値).
 *
 * @param line where its file has it
 */
public record Bar(long line, Instant start, Price open, Price high, Price low, Price close) {

    /** In the order that makes the shorter way: a bar that closes higher has its low first. */
    List<Price> extremes() {
        return close.isBelow(open) ? List.of(high, low) : List.of(low, high);
    }
}
