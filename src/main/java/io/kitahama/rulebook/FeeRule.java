package io.kitahama.rulebook;

import io.kitahama.core.Denomination;
import io.kitahama.core.Money;
import io.kitahama.rulebook.yaml.Section;
import io.kitahama.rulebook.yaml.Value;
import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * A product's fee, tax included, in whole units of the currency.
 *
 * @param percent of the traded value
 * @param chargedAtSq whether a future pays it again at final settlement
 */
public record FeeRule(BigDecimal perLot, BigDecimal percent, BigDecimal minimum, boolean chargedAtSq) {

    static FeeRule read(Section fee) {
        return new FeeRule(
                fee.find("perLot").map(Value::decimal).orElse(BigDecimal.ZERO),
                fee.find("percent").map(Value::decimal).orElse(BigDecimal.ZERO),
                fee.find("minimum").map(Value::decimal).orElse(BigDecimal.ZERO),
                fee.flag("chargedAtSq"));
    }

    Money on(long quantity, Money value, Denomination denomination) {
        if (quantity == 0) {
            return Money.ZERO;
        }
        BigDecimal byLots = perLot.multiply(BigDecimal.valueOf(quantity).abs());
        BigDecimal byValue = denomination.decimal(value).abs().multiply(percent).movePointLeft(2);
        return denomination.round(byLots.add(byValue).max(minimum), RoundingMode.DOWN);
    }
}
