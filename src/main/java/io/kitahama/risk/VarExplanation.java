package io.kitahama.risk;

import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.risk.netting.Rounding;
import io.kitahama.risk.var.ScenarioSet;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The scenarios behind a portfolio's VaR, for each combined commodity held. */
public record VarExplanation(List<Commodity> commodities) {

    /**
     * The risk is the larger of the tail's mean and the worst fixed scenario's loss, and at least 0.
     *
     * @param history the index whose past moves are the scenarios; null for a fixed grid
     * @param tail the worst of the past moves, worst first; none for a fixed grid
     * @param notes the fallbacks that were taken
     */
    public record Commodity(
            String code,
            @Nullable String history,
            int scenarios,
            List<Loss> tail,
            Money tailMean,
            Loss worstFixed,
            Money risk,
            List<Message> notes) {

        static Commodity of(Assessment.CommodityRisk held, @Nullable String history, ScenarioSet set, double[] losses) {
            List<Integer> tail = worstFirst(losses, 0, set.ranked()).subList(0, set.tailSize());
            int fixed = worstFirst(losses, set.ranked(), set.size()).get(0);
            double mean = tail.stream()
                    .mapToDouble(scenario -> losses[scenario])
                    .average()
                    .orElse(0);
            return new Commodity(
                    held.commodity(),
                    history,
                    set.size(),
                    tail.stream()
                            .map(scenario -> Loss.of(set.scenarios().get(scenario), losses[scenario]))
                            .toList(),
                    Rounding.up(mean),
                    Loss.of(set.scenarios().get(fixed), losses[fixed]),
                    held.risk().roundedUp(),
                    set.notes());
        }

        /** The tail, and then the worst fixed scenario. */
        public List<Loss> worst() {
            return Stream.concat(tail.stream(), Stream.of(worstFixed)).toList();
        }

        private static List<Integer> worstFirst(double[] losses, int from, int to) {
            return IntStream.range(from, to)
                    .boxed()
                    .sorted(Comparator.comparingDouble(scenario -> -losses[scenario]))
                    .toList();
        }
    }

    /**
     * The portfolio's loss in one scenario.
     *
     * @param date the day on which the past move ended
     * @param movePercent as it was applied, after adjustment
     * @param volatilityPoints the change in 30-day volatility
     */
    public record Loss(
            VarScenario.Kind kind,
            @Nullable LocalDate date,
            BigDecimal movePercent,
            BigDecimal volatilityPoints,
            Money loss) {

        static Loss of(VarScenario scenario, double loss) {
            return new Loss(
                    scenario.kind(),
                    scenario.date(),
                    Shock.percent(scenario.shock().move()),
                    Shock.percent(scenario.shock().volatility()),
                    Rounding.up(loss));
        }
    }
}
