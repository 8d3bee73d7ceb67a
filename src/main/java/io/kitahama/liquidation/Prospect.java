package io.kitahama.liquidation;

import io.kitahama.core.Message;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import org.jspecify.annotations.Nullable;

/**
 * One position of a liquidation, and how its forced order stands with the market now.
 *
 * @param current null if it has no price
 * @param best the quote that the order would take
 * @param limit as far as the order may go: its collar, or a price further out that staff have named
 * @param obstacle null if the market shows somebody to trade with
 */
public record Prospect(
        Series series,
        Side side,
        long quantity,
        @Nullable Price current,
        @Nullable Price best,
        @Nullable Price limit,
        @Nullable Message obstacle) {}
