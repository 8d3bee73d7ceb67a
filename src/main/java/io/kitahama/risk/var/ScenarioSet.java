package io.kitahama.risk.var;

import io.kitahama.core.Message;
import io.kitahama.risk.OptionModel;
import io.kitahama.risk.Shock;
import io.kitahama.risk.VarScenario;
import io.kitahama.rulebook.VarRules;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The scenarios of one underlying. Its risk is the mean of the worst losses of the ranked ones, and at least the loss
 * in each of the fixed ones that follow them.
 *
 * @param ranked how many, from the first, compete for the tail. They are in the order of their moves
 * @param notes the fallbacks that were taken in making it
 */
public record ScenarioSet(List<VarScenario> scenarios, int ranked, int tailSize, List<Message> notes) {

    private static final int GRID_STEPS = 3;

    /** Thirds of the price range each way, with volatility up, unchanged and down. */
    public static ScenarioSet of(VarRules.Grid grid) {
        List<VarScenario> points = new ArrayList<>();
        for (int step = -GRID_STEPS; step <= GRID_STEPS; step++) {
            for (int volatility = 1; volatility >= -1; volatility--) {
                points.add(fixed(grid.price() * step / GRID_STEPS, grid.volatility() * volatility));
            }
        }
        return new ScenarioSet(List.copyOf(points), 0, 0, List.of());
    }

    public int size() {
        return scenarios.size();
    }

    /** Of one long future at that price, in points. */
    public double[] lossesOfFuture(double price) {
        return losses(price, shock -> -price * shock.move());
    }

    /** Of one long option, in points, after that many calendar days. */
    public double[] lossesOfOption(OptionModel today, double daysPassed) {
        double value = today.value();
        OptionModel later = today.after(daysPassed);
        return losses(today.forward(), shock -> value - shock.applyTo(later).value());
    }

    /**
     * Each loss is a whole multiple of a power of two, about a billionth of the price. Sums are then exact, so the
     * order of positions changes nothing, and ten minis hedge one large contract to the yen.
     */
    private double[] losses(double price, ToDoubleFunction<Shock> loss) {
        double quantum = Math.scalb(1.0, Math.getExponent(Math.max(price, 1e-6)) - 30);
        double[] losses = new double[size()];
        for (int scenario = 0; scenario < losses.length; scenario++) {
            losses[scenario] =
                    Math.rint(loss.applyAsDouble(scenarios.get(scenario).shock()) / quantum) * quantum;
        }
        return losses;
    }

    static VarScenario fixed(double move, double volatility) {
        return new VarScenario(VarScenario.Kind.FIXED, null, new Shock(move, volatility));
    }
}
