package io.kitahama.draw.methods;

import io.kitahama.draw.AssignmentMethod;
import java.math.BigInteger;

/** Shares a notice out among the lines of a pool. */
public final class Allotment {

    private Allotment() {}

    /** The contracts that fall on each line of a pool whose lines add up to {@code size}. */
    public static long[] of(AssignmentMethod method, long[] shorts, long size, long notice, String seed) {
        if (notice == 0) {
            return new long[shorts.length];
        }
        if (notice == size) {
            return shorts.clone();
        }
        var numbers = new SeededNumbers(seed);
        return switch (method) {
            case RANDOM -> new Urn(shorts, size).draw(notice, numbers);
            case PRO_RATA -> proRata(shorts, size, notice, numbers.below(size));
            case WHEEL -> new Wheel(size, notice).spin(shorts, numbers.below(size));
            case FIFO -> inOrder(shorts, notice);
        };
    }

    /** Systematic sampling. The carry is uniform at every line, so a line rounds up as often as its fraction says. */
    public static long[] proRata(long[] shorts, long size, long notice, long start) {
        long[] assigned = new long[shorts.length];
        long carry = start;
        for (int line = 0; line < shorts.length; line++) {
            long whole = multiplyDivide(shorts[line], notice, size);
            // The products may wrap, but their difference is below the size and so comes out exact.
            carry += shorts[line] * notice - whole * size;
            assigned[line] = whole + carry / size;
            carry %= size;
        }
        return assigned;
    }

    private static long[] inOrder(long[] shorts, long notice) {
        long[] assigned = new long[shorts.length];
        long left = notice;
        for (int line = 0; line < shorts.length; line++) {
            assigned[line] = Math.min(shorts[line], left);
            left -= assigned[line];
        }
        return assigned;
    }

    /** {@code first × second ÷ divisor}, rounded down, though the product be too large for a long. */
    static long multiplyDivide(long first, long second, long divisor) {
        if (Math.multiplyHigh(first, second) == 0 && first * second >= 0) {
            return first * second / divisor;
        }
        BigInteger product = BigInteger.valueOf(first).multiply(BigInteger.valueOf(second));
        return product.divide(BigInteger.valueOf(divisor)).longValueExact();
    }
}
