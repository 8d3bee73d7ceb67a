package io.kitahama.safety;

import io.kitahama.core.Right;
import io.kitahama.core.Series;
import java.time.LocalDate;

/** A series of a {@link Scene}. */
record Listing(Series series, Contract contract, LocalDate lastTradingDay, LocalDate sqDay, Depth depth) {

    /** Who else is there to trade with. */
    enum Depth {
        /** The outside market. */
        QUOTED,
        /** Nobody but other customers. */
        EMPTY,
        /** The practice maker, who only repeats the last mark. */
        STALE
    }

    boolean isOption() {
        return series.isOption();
    }

    boolean isFuture() {
        return series.isFuture();
    }

    boolean isOffered() {
        return contract != Contract.GOLDF;
    }

    Underlying underlying() {
        return contract.underlying;
    }

    /** 1 if a long position gains as the market rises, else -1. */
    int sign() {
        return isOption() && series.right() == Right.PUT ? -1 : 1;
    }

    double strike() {
        return series.strike().value().doubleValue();
    }

    double valueAtSq(double sq) {
        return isFuture() ? sq : Math.max(0, sign() * (sq - strike()));
    }

    /** Exercise is free, but a TONA option in the money becomes a future, which ends at once. */
    long feeAtSq(double value, long quantity) {
        boolean endsAsFuture = isFuture() || (contract == Contract.TONAOP && value > 1e-9);
        return endsAsFuture ? contract.feeAt(value, quantity) : 0;
    }

    /** How far from the current price a customer may trade without a warning. */
    double collar(double current) {
        return isFuture() ? 0.02 * current : Math.max(10 * contract.tickAt(current), 0.3 * current);
    }

    @Override
    public String toString() {
        return series.toString();
    }
}
