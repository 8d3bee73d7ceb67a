package io.kitahama.risk.netting;

import io.kitahama.core.Money;
import io.kitahama.core.Refusal;

/** Takes a model's result out of floating point, into whole parts: ten-thousandths of the minor unit. */
public final class Rounding {

    public static final long PARTS_IN_MINOR_UNIT = 10_000;

    /** In minor units. Times the largest multiplier, it still fits a long. */
    private static final long LARGEST = 9_000_000_000_000L;

    private Rounding() {}

    public static long partsOf(double minorUnits) {
        if (!(Math.abs(minorUnits) <= LARGEST)) {
            throw tooLarge();
        }
        double whole = Math.rint(minorUnits);
        return ((long) whole) * PARTS_IN_MINOR_UNIT + (long) Math.rint((minorUnits - whole) * PARTS_IN_MINOR_UNIT);
    }

    public static long minorUnitsAbove(long parts) {
        return -Math.floorDiv(-parts, PARTS_IN_MINOR_UNIT);
    }

    public static long minorUnitsBelow(long parts) {
        return Math.floorDiv(parts, PARTS_IN_MINOR_UNIT);
    }

    public static Money up(double minorUnits) {
        return Money.of(minorUnitsAbove(partsOf(minorUnits)));
    }

    public static Money down(double minorUnits) {
        return Money.of(minorUnitsBelow(partsOf(minorUnits)));
    }

    static Refusal tooLarge() {
        return new Refusal("POSITION_TOO_LARGE", "risk.tooLarge");
    }
}
