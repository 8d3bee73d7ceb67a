package io.kitahama.risk.pricing;

import io.kitahama.core.Right;
import io.kitahama.risk.OptionModel;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** Finds the forward of one expiry: the one at which the model's errors, calls less puts, sum to zero. */
public final class ForwardFit {

    /** A forward lies within this factor of the underlying. */
    private static final double WIDEST = 4;

    private static final double PRECISION = 1e-12;

    /** Options with less delta than this between them say nothing of the forward. */
    private static final double LEAST_SLOPE = 1e-4;

    private static final int MOST_STEPS = 100;

    private final List<OptionModel> options = new ArrayList<>();
    private double callsLessPuts;

    public void add(OptionModel option, double price) {
        options.add(option);
        callsLessPuts += sign(option) * price;
    }

    /** Empty if the prices do not determine it. The sum rises with the forward, so Newton's steps are bracketed. */
    public OptionalDouble near(double level) {
        double low = level / WIDEST;
        double high = level * WIDEST;
        double forward = level;
        for (int step = 0; step < MOST_STEPS && !options.isEmpty(); step++) {
            double error = -callsLessPuts;
            double slope = 0;
            for (OptionModel option : options) {
                OptionModel trial = option.withForward(forward);
                error += sign(option) * trial.value();
                slope += sign(option) * trial.delta();
            }
            double next = forward - error / slope;
            if (Math.abs(next - forward) <= PRECISION * level) {
                return slope > LEAST_SLOPE ? OptionalDouble.of(next) : OptionalDouble.empty();
            }
            if (error < 0) {
                low = forward;
            } else {
                high = forward;
            }
            forward = next > low && next < high ? next : (low + high) / 2;
        }
        return OptionalDouble.empty();
    }

    private static double sign(OptionModel option) {
        return option.right() == Right.CALL ? 1 : -1;
    }
}
