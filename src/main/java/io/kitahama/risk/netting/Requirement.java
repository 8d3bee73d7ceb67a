package io.kitahama.risk.netting;

/** Works out {@code max(0, Σ risk × multiplier − net option value)} in integers, and rounds it up once. Reusable. */
public final class Requirement {

    /** A multiplier of 1, in the fixed point in which multipliers come. */
    private static final long SCALE = 10_000;

    // The sum of products needs more than 64 bits, so each risk is split at the multiplier's scale.
    private long parts;
    private long remainder;

    public void clear() {
        parts = 0;
        remainder = 0;
    }

    public void add(long riskParts, long scaledMultiplier) {
        parts += riskParts / SCALE * scaledMultiplier;
        remainder += riskParts % SCALE * scaledMultiplier;
        if (parts < 0) {
            throw Rounding.tooLarge();
        }
    }

    /** In minor units. */
    public long less(long optionValueParts) {
        long total = parts + (remainder + SCALE - 1) / SCALE - optionValueParts;
        return (Math.max(0, total) + Rounding.PARTS_IN_MINOR_UNIT - 1) / Rounding.PARTS_IN_MINOR_UNIT;
    }
}
