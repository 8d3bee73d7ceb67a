package io.kitahama.risk;

import io.kitahama.risk.pricing.Volatilities;
import io.kitahama.rulebook.VarRules;
import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * A move of one underlying.
 *
 * @param move of its price, as a fraction: -0.1 is a fall of 10%
 * @param volatility the change in the implied volatility of a 30-day option: 0.1 is ten points
 */
public record Shock(double move, double volatility) {

    public static final Shock NONE = new Shock(0, 0);

    private static final double SHORTEST_TERM = 7;

    /** That move, with the change in volatility that usually comes with it: none, but for an equity index. */
    public static Shock usual(String underlying, double move, VarRules rules) {
        return new Shock(
                move,
                rules.histories().containsKey(underlying) ? rules.volatility().shiftFor(move) : 0);
    }

    /** Near months' volatility moves more than far months', by the square root of their terms. */
    public OptionModel applyTo(OptionModel option) {
        double byTerm = Math.sqrt(Volatilities.STANDARD_TERM / Math.max(SHORTEST_TERM, option.days()));
        return option.scaled(1 + move).volatilityShifted(volatility * byTerm);
    }

    /** A fraction as people read it, with two decimals. */
    public static BigDecimal percent(double fraction) {
        return BigDecimal.valueOf(100 * fraction).setScale(2, RoundingMode.HALF_UP);
    }
}
