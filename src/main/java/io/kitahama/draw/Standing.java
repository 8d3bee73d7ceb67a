package io.kitahama.draw;

import io.kitahama.draw.methods.Wheel;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * One account's place in a draw: its odds beforehand, to six decimals, and its result.
 *
 * @param quantity what the account was short, at least 1
 */
public record Standing(AssignmentMethod method, long poolSize, long notice, long quantity, long assigned) {

    private static final int DECIMALS = 6;
    private static final BigDecimal NEGLIGIBLE = new BigDecimal("1e-9");

    /** The contracts that the account is assigned on average. FIFO leaves nothing to chance. */
    public BigDecimal expected() {
        return rounded(method == AssignmentMethod.FIFO ? BigDecimal.valueOf(assigned) : share());
    }

    /** The probability, from 0 to 1, that the account is assigned at least one contract. */
    public BigDecimal chance() {
        if (notice == 0) {
            return rounded(BigDecimal.ZERO);
        }
        return rounded(
                switch (method) {
                    case RANDOM -> BigDecimal.ONE.subtract(chanceOfNoneAtRandom());
                    case PRO_RATA -> share().min(BigDecimal.ONE);
                    case WHEEL -> ratio(poolSize - new Wheel(poolSize, notice).startsThatMiss(quantity), poolSize);
                    case FIFO -> BigDecimal.valueOf(Math.min(1, assigned));
                });
    }

    /** The hypergeometric distribution at 0, which is symmetric in the account's quantity and the notice. */
    private BigDecimal chanceOfNoneAtRandom() {
        long more = Math.max(quantity, notice);
        BigDecimal none = BigDecimal.ONE;
        for (long drawn = 0; drawn < Math.min(quantity, notice) && none.compareTo(NEGLIGIBLE) > 0; drawn++) {
            none = none.multiply(ratio(poolSize - more - drawn, poolSize - drawn), MathContext.DECIMAL128);
        }
        return none;
    }

    private BigDecimal share() {
        return ratio(quantity, poolSize).multiply(BigDecimal.valueOf(notice));
    }

    private static BigDecimal ratio(long part, long whole) {
        return BigDecimal.valueOf(part).divide(BigDecimal.valueOf(whole), MathContext.DECIMAL128);
    }

    private static BigDecimal rounded(BigDecimal value) {
        return value.setScale(DECIMALS, RoundingMode.HALF_UP);
    }
}
