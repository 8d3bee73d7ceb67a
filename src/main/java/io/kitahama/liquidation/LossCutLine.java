package io.kitahama.liquidation;

import io.kitahama.core.Money;

/**
 * An account against its loss-cut line (ロスカットライン), at current prices.
 *
 * @param amount that percentage of risk times the maintenance multiplier, rounded down
 * @param netWorth equity with net option value: equity alone would never fall for a seller of options
 */
public record LossCutLine(int percent, Money amount, Money netWorth) {

    /** An account without risk has no line to cross. */
    public boolean isCrossed() {
        return amount.isPositive() && netWorth.isLessThan(amount);
    }
}
