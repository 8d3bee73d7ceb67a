package io.kitahama.core;

import java.math.BigDecimal;

/** A price or strike in the product's own points. Exact, and equal by value: 97.50 is 97.5. */
public record Price(BigDecimal value) implements Comparable<Price> {

    private static final int MOST_DECIMALS = 8;
    private static final int MOST_WHOLE_DIGITS = 10;

    public static final Price ZERO = of(0);

    public Price {
        value = value.stripTrailingZeros();
        if (value.scale() > MOST_DECIMALS || value.precision() - (long) value.scale() > MOST_WHOLE_DIGITS) {
            throw new Refusal("INVALID_PRICE", "core.price.range", MOST_WHOLE_DIGITS, MOST_DECIMALS);
        }
        if (value.scale() < 0) {
            value = value.setScale(0);
        }
    }

    public static Price of(long points) {
        return new Price(BigDecimal.valueOf(points));
    }

    public static Price of(String text) {
        try {
            return new Price(new BigDecimal(text));
        } catch (NumberFormatException notANumber) {
            throw new Refusal("INVALID_PRICE", "core.price.malformed", text);
        }
    }

    public Price plus(Price other) {
        return new Price(value.add(other.value));
    }

    public Price minus(Price other) {
        return new Price(value.subtract(other.value));
    }

    public Price min(Price other) {
        return isAbove(other) ? other : this;
    }

    public Price max(Price other) {
        return isBelow(other) ? other : this;
    }

    public boolean isAbove(Price other) {
        return compareTo(other) > 0;
    }

    public boolean isBelow(Price other) {
        return compareTo(other) < 0;
    }

    public boolean isPositive() {
        return value.signum() > 0;
    }

    /** For pricing models, which work in floating point. Never for an amount that is booked. */
    public double doubleValue() {
        return value.doubleValue();
    }

    @Override
    public int compareTo(Price other) {
        return value.compareTo(other.value);
    }

    @Override
    public String toString() {
        return value.toPlainString();
    }
}
