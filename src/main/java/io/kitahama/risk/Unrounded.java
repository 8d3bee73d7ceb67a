package io.kitahama.risk;

import io.kitahama.core.Denomination;
import io.kitahama.core.Money;
import io.kitahama.risk.netting.Rounding;
import java.math.BigDecimal;

/**
 * An amount before its one rounding, exact to a ten-thousandth of the minor unit.
 *
 * <p>A model's result leaves floating point here. What follows is integer arithmetic, so 1.2 × 150,000 is 180,000.
 */
public record Unrounded(long parts) {

    private static final int DECIMALS = 4;

    /** As a charge is shown. */
    public Money roundedUp() {
        return Money.of(Rounding.minorUnitsAbove(parts));
    }

    /** As a credit or a value is shown. */
    public Money roundedDown() {
        return Money.of(Rounding.minorUnitsBelow(parts));
    }

    /** In whole units of the currency, with as many decimals as it takes. */
    public BigDecimal decimal(Denomination denomination) {
        BigDecimal plain =
                BigDecimal.valueOf(parts, DECIMALS + denomination.scale()).stripTrailingZeros();
        return plain.setScale(Math.max(denomination.scale(), plain.scale()));
    }
}
