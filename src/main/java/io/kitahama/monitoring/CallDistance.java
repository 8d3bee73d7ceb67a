package io.kitahama.monitoring;

import io.kitahama.core.Money;
import io.kitahama.core.Price;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How far one account stands from a margin call, if it were marked at current prices.
 *
 * @param equity margin cash, unsettled cash, and the gain or loss of open futures
 * @param thresholds for each underlying held
 */
public record CallDistance(Money equity, Money maintenance, List<Threshold> thresholds) {

    /**
     * Where a call would arise if this underlying alone moved from its level, the price of its nearest future. A side
     * is null if no move of up to 50% brings one, and both are if the account is below maintenance already.
     */
    public record Threshold(
            String underlying,
            Price level,
            @Nullable Point down,
            @Nullable Point up) {}

    /** A level, and the signed move to it in percent. */
    public record Point(Price level, BigDecimal percent) {}

    public Money headroom() {
        return equity.minus(maintenance);
    }

    /** Equity in percent of maintenance margin (証拠金維持率); null where none is needed. */
    public @Nullable BigDecimal ratio() {
        if (maintenance.isZero()) {
            return null;
        }
        // Rounded down, so that an account below maintenance never shows 100.
        return BigDecimal.valueOf(equity.minor())
                .movePointRight(2)
                .divide(BigDecimal.valueOf(maintenance.minor()), 1, RoundingMode.FLOOR);
    }

    /** Whether a mark at these prices would raise a call. */
    public boolean isInCall() {
        return headroom().isNegative();
    }
}
