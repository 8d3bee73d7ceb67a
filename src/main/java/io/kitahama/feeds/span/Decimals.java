package io.kitahama.feeds.span;

import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.stream.DoubleStream;

/** Decimal arithmetic for the millions of numbers in a SPAN file, without an object for each. */
final class Decimals {

    /** As many digits as a double holds exactly. */
    private static final int EXACT_DIGITS = 15;

    private static final int PRICE_DECIMALS = 8;
    private static final double LARGEST = 1e15;
    private static final double SNAP = 1e6;
    private static final double[] POWERS =
            DoubleStream.iterate(1, power -> power * 10).limit(23).toArray();

    private Decimals() {}

    /** The value × 10^power. Where that is a whole number, as 12.34 dollars is of cents, it is exactly so. */
    static double shifted(double value, int power) {
        if (power == 0) {
            return value;
        }
        double shifted = power > 0 ? value * POWERS[power] : value / POWERS[-power];
        double whole = Math.rint(shifted);
        return Math.abs(shifted - whole) * SNAP < 1 ? whole : shifted;
    }

    static double parse(char[] text, int from, int to) {
        boolean negative = text[from] == '-';
        long digits = 0;
        int count = 0;
        int point = -1;
        for (int index = negative ? from + 1 : from; index < to; index++) {
            int digit = text[index] - '0';
            if (digit >= 0 && digit <= 9) {
                digits = digits * 10 + digit;
                count++;
            } else if (text[index] == '.' && point < 0) {
                point = count;
            } else {
                return parse(new String(text, from, to - from));
            }
        }
        if (count == 0 || count > EXACT_DIGITS) {
            return parse(new String(text, from, to - from));
        }
        double value = (double) (negative ? -digits : digits);
        return point < 0 ? value : value / POWERS[count - point];
    }

    /** Refuses what is not a finite decimal of a sensible size. */
    static double parse(String text) {
        try {
            double value = new BigDecimal(text).doubleValue();
            if (Math.abs(value) < LARGEST) {
                return value;
            }
            throw notANumber(text);
        } catch (NumberFormatException malformed) {
            throw notANumber(text);
        }
    }

    /** A price, to the eight decimals that one has here. */
    static Price price(BigDecimal value) {
        return new Price(
                value.scale() > PRICE_DECIMALS ? value.setScale(PRICE_DECIMALS, RoundingMode.HALF_EVEN) : value);
    }

    static Refusal notANumber(String text) {
        return new Refusal("BAD_FILE", "feeds.number", text);
    }
}
