package io.kitahama.margin;

import io.kitahama.core.Effect;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A trade that may yet happen: the unfilled part of a working order, or the future that an exercise will open.
 *
 * @param holder the order or instruction, such as {@code order/17}
 * @param limit the worst price at which it may fill now; null at market, and for a stop that has not fired
 * @param stop null unless it has a trigger that has not been met
 */
public record Commitment(
        String holder,
        Series series,
        Side side,
        Effect effect,
        long quantity,
        @Nullable Price limit,
        @Nullable Stop stop) {

    /**
     * What the order becomes when the market reaches its trigger.
     *
     * @param limit null at market
     */
    public record Stop(Price trigger, @Nullable Price limit) {}

    public Commitment(String holder, Series series, Side side, Effect effect, long quantity, @Nullable Price limit) {
        this(holder, series, side, effect, quantity, limit, null);
    }

    /** Of the limits that it has or may come to have, the one that costs the account most. */
    public Optional<Price> worstLimit() {
        return Stream.of(limit, stop == null ? null : stop.limit())
                .filter(Objects::nonNull)
                .reduce(side::worse);
    }

    /** As a plain limit order. */
    public Commitment at(Price price) {
        return new Commitment(holder, series, side, effect, quantity, price);
    }

    public boolean opens() {
        return effect == Effect.OPEN;
    }

    /** What it adds to the net position. */
    public long signedQuantity() {
        return side.opens().signed(quantity);
    }

    public boolean buysOption() {
        return series.isOption() && side == Side.BUY;
    }

    public Commitment withQuantity(long contracts) {
        return new Commitment(holder, series, side, effect, contracts, limit, stop);
    }
}
