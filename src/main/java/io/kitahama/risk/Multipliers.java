package io.kitahama.risk;

import io.kitahama.core.Refusal;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;

/** The house multiplier (掛目) of each combined commodity: above 0, at most 100, with up to four decimals. Immutable. */
public final class Multipliers {

    private static final int DECIMALS = 4;
    private static final BigDecimal LARGEST = BigDecimal.valueOf(100);

    public static final Multipliers ONE = of(BigDecimal.ONE);

    private final long standard;
    private final Map<String, Long> exceptions;

    private Multipliers(long standard, Map<String, Long> exceptions) {
        this.standard = standard;
        this.exceptions = exceptions;
    }

    /** The same for every combined commodity. */
    public static Multipliers of(BigDecimal multiplier) {
        return new Multipliers(scaled(multiplier), Map.of());
    }

    /** With another multiplier for one combined commodity. */
    public Multipliers with(String commodity, BigDecimal multiplier) {
        Map<String, Long> changed = new HashMap<>(exceptions);
        changed.put(commodity, scaled(multiplier));
        return new Multipliers(standard, Map.copyOf(changed));
    }

    public BigDecimal forCommodity(String commodity) {
        BigDecimal plain = BigDecimal.valueOf(scaledFor(commodity), DECIMALS).stripTrailingZeros();
        return plain.setScale(Math.max(1, plain.scale()));
    }

    /** In ten-thousandths. */
    long scaledFor(String commodity) {
        Long exception = exceptions.isEmpty() ? null : exceptions.get(commodity);
        return exception == null ? standard : exception;
    }

    private static long scaled(BigDecimal multiplier) {
        if (multiplier.signum() <= 0
                || multiplier.compareTo(LARGEST) > 0
                || multiplier.stripTrailingZeros().scale() > DECIMALS) {
            throw new Refusal("INVALID_MULTIPLIER", "risk.multiplier", multiplier.toString(), LARGEST, DECIMALS);
        }
        return multiplier.movePointRight(DECIMALS).longValueExact();
    }
}
