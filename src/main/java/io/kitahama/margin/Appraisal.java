package io.kitahama.margin;

import io.kitahama.core.Money;

/**
 * An account's cash and positions at current prices, without its orders.
 *
 * @param weightedRisk risk times the maintenance multiplier; 0 for long options only
 */
public record Appraisal(Money equity, Money netOptionValue, Money weightedRisk, Money maintenance) {
    /** Negative if a mark would raise a call. */
    public Money headroom() {
        return equity.minus(maintenance);
    }

    /** What would be left after closing everything, before fees. */
    public Money netWorth() {
        return equity.plus(netOptionValue);
    }
}
