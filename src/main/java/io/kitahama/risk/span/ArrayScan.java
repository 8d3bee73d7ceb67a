package io.kitahama.risk.span;

import io.kitahama.risk.OptionModel;
import io.kitahama.risk.RiskArray;
import io.kitahama.risk.ScanGroup;
import io.kitahama.risk.Scenario;

/** Builds the risk arrays of one product by putting it through the 16 scenarios. */
final class ArrayScan {

    /** The weight in the composite delta of the moves of 0, ±⅓, ±⅔ and ±1 scan range. */
    private static final double[] DELTA_WEIGHTS = {0.270, 0.217, 0.111, 0.037};

    private static final double DELTA_SCALE = 1e4;
    private static final int LOOK_AHEAD_DAYS = 1;

    private final double range;
    private final double volatilityRange;
    private final double extremeMultiple;
    private final double extremeCover;
    private final double pointValue;

    /** A point of the product's price is worth so many minor units. */
    ArrayScan(ScanGroup group, double pointValue) {
        range = group.priceScan().doubleValue();
        volatilityRange = group.volatilityScan().doubleValue();
        extremeMultiple = group.extremeMultiple().doubleValue();
        extremeCover = group.extremeCover().doubleValue();
        this.pointValue = pointValue;
    }

    RiskArray ofFuture() {
        double[] losses = new double[RiskArray.SCENARIOS];
        for (Scenario scenario : Scenario.ALL) {
            losses[scenario.number() - 1] = loss(scenario, -move(scenario));
        }
        return new RiskArray(losses, 1);
    }

    RiskArray ofOption(OptionModel today) {
        double value = today.value();
        OptionModel tomorrow = today.after(LOOK_AHEAD_DAYS);
        double[] losses = new double[RiskArray.SCENARIOS];
        for (Scenario scenario : Scenario.ALL) {
            OptionModel shocked =
                    tomorrow.moved(move(scenario)).volatilityShifted(scenario.volatility() * volatilityRange);
            losses[scenario.number() - 1] = loss(scenario, value - shocked.value());
        }
        double delta = 0;
        for (int thirds = -3; thirds <= 3; thirds++) {
            delta += DELTA_WEIGHTS[Math.abs(thirds)]
                    * tomorrow.moved(range * thirds / 3).delta();
        }
        return new RiskArray(losses, Math.rint(delta * DELTA_SCALE) / DELTA_SCALE);
    }

    private double move(Scenario scenario) {
        return range * scenario.thirds() / 3 * (scenario.isExtreme() ? extremeMultiple : 1);
    }

    /** To the nearest minor unit. Adding 0 turns a negative zero into a plain one. */
    private double loss(Scenario scenario, double points) {
        return Math.rint(points * pointValue * (scenario.isExtreme() ? extremeCover : 1)) + 0.0;
    }
}
