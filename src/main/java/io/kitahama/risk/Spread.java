package io.kitahama.risk;

import java.util.List;

/**
 * A way to pair off deltas. It forms where the legs of side A are all long and those of side B all short, or the
 * other way round. Spreads of lower priority numbers form first.
 *
 * @param rate for a calendar spread, its charge in minor units; between commodities, the credit as a fraction
 */
public record Spread(int priority, double rate, List<Leg> legs) {

    /** The two sides of the market in a spread. */
    public enum Side {
        A,
        B
    }

    /**
     * One leg of a spread.
     *
     * @param ratio the delta that one spread uses up
     */
    public record Leg(String commodity, Tier tier, Side side, double ratio) {

        public Leg {
            if (!(ratio > 0)) {
                throw new IllegalArgumentException("A leg's ratio must be above 0, not " + ratio);
            }
        }
    }

    public Spread {
        legs = List.copyOf(legs);
        if (legs.size() < 2) {
            throw new IllegalArgumentException("A spread has at least two legs");
        }
    }
}
