package io.kitahama.risk.pricing;

import io.kitahama.risk.OptionModel;
import io.kitahama.risk.SettlementPrice;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Judges the implied volatilities in a day's prices. */
public final class Volatilities {

    /** The term, in calendar days, of the volatility that a shock and a history speak of. */
    public static final double STANDARD_TERM = 30;

    /** What the exchange publishes for an option that has no volatility. */
    private static final double PLACEHOLDER = 0.01;

    private static final double NEXT_TO_NOTHING = 1e-5;

    /** In its last week an option's volatility says more of that week's events than of the market. */
    private static final int LEAST_DAYS = 7;

    private Volatilities() {}

    /** False of the placeholder, and of the almost zero volatility that a price without time value implies. */
    public static boolean hasVolatility(OptionModel model) {
        return model.volatility() > NEXT_TO_NOTHING && model.volatility() != PLACEHOLDER;
    }

    public static boolean isUsable(@Nullable Double volatility) {
        return volatility != null && volatility > 0 && volatility != PLACEHOLDER;
    }

    /** At the strike nearest the level, interpolated to 30 days between the expiries on either side. */
    public static @Nullable Double atTheMoney(List<SettlementPrice> rows, double level) {
        NavigableMap<Double, SettlementPrice> byTerm = new TreeMap<>();
        Comparator<SettlementPrice> distance =
                Comparator.comparingDouble(row -> Math.abs(row.series().strike().doubleValue() - level));
        for (SettlementPrice row : rows) {
            Integer days = row.daysLeft();
            if (row.series().isOption() && days != null && days >= LEAST_DAYS && isUsable(row.volatility())) {
                byTerm.merge((double) days, row, (one, other) -> distance.compare(one, other) <= 0 ? one : other);
            }
        }
        if (byTerm.isEmpty()) {
            return null;
        }
        var near = Objects.requireNonNullElse(byTerm.floorEntry(STANDARD_TERM), byTerm.firstEntry());
        var far = Objects.requireNonNullElse(byTerm.ceilingEntry(STANDARD_TERM), byTerm.lastEntry());
        double span = far.getKey() - near.getKey();
        double weight = span == 0 ? 0 : (STANDARD_TERM - near.getKey()) / span;
        return (1 - weight) * Objects.requireNonNull(near.getValue().volatility())
                + weight * Objects.requireNonNull(far.getValue().volatility());
    }
}
