package io.kitahama.liquidation;

import io.kitahama.core.Money;
import io.kitahama.margin.Appraisal;

/**
 * An account against its loss-cut line (ロスカットライン), at current prices.
 *
 * @param amount that percentage of risk times the maintenance multiplier, rounded down
 * @param netWorth equity with net option value: equity alone would never fall for a seller of options
 */
public record LossCutLine(int percent, Money amount, Money netWorth) {
    static LossCutLine of(int percent, Appraisal figures) {
        return new LossCutLine(
                percent,
                Money.of(Math.multiplyExact(figures.weightedRisk().minor(), percent) / 100),
                figures.netWorth());
    }

    /** An account without risk has no line to cross. */
    public boolean isCrossed() {
        return amount.isPositive() && netWorth.isLessThan(amount);
    }
}
