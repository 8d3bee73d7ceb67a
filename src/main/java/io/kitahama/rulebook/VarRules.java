package io.kitahama.rulebook;

import io.kitahama.core.Message;
import io.kitahama.rulebook.yaml.Section;
import io.kitahama.rulebook.yaml.Value;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * The parameters of historical VaR and of stress tests, as they stand on one day.
 *
 * @param window how many past moves make scenarios
 * @param leastWindow a history with fewer moves is refused
 * @param shortHistoryBuffer what a history of no moves would add to each, as a fraction; nothing at a full window
 * @param horizon the business days that one move spans
 * @param decay the weight that the variance estimate keeps from one day to the next
 * @param unadjustedWeight the share of each move that is not scaled to current volatility
 * @param stressMoves how many of the worst moves of all history are added, each way
 * @param tail the share of scenarios whose losses are averaged
 * @param leastMove a move each way, as a fraction, whose loss is covered however calm the history
 * @param longestGap the most business days in a row that a history may lack
 * @param histories for each equity index, the index whose history it moves by: usually itself
 * @param grids for each underlying that has no history, its fixed scenarios
 */
public record VarRules(
        int window,
        int leastWindow,
        double shortHistoryBuffer,
        int horizon,
        double decay,
        double unadjustedWeight,
        int stressMoves,
        double tail,
        double leastMove,
        int longestGap,
        VolatilityRelation volatility,
        Map<String, String> histories,
        Map<String, Grid> grids,
        List<StressDay> stressDays) {

    private static final double PERCENT = 100;

    /** The points that 30-day implied volatility gains for each 1% that an index falls, and for each 1% that it rises. */
    public record VolatilityRelation(double onFall, double onRise) {

        /** Both as fractions: a move of -0.1 may give 0.15. */
        public double shiftFor(double move) {
            return move < 0 ? -move * onFall : move * onRise;
        }
    }

    /** How far a grid reaches each way, as fractions: of the price, and in absolute volatility. */
    public record Grid(double price, double volatility) {}

    /** A day to replay in a stress test: the index's move and the change in 30-day volatility, as fractions. */
    public record StressDay(LocalDate date, double move, double volatility) {}

    static VarRules read(Section rules, Set<String> underlyings) {
        Map<String, String> histories = new TreeMap<>();
        Map<String, Grid> grids = new TreeMap<>();
        rules.findSection("underlyings").ifPresent(listed -> {
            for (String code :
                    listed.keys().stream().filter(underlyings::contains).toList()) {
                Section rule = listed.section(code);
                rule.find("history")
                        .ifPresentOrElse(
                                index -> histories.put(code, index.oneOf(underlyings)),
                                () -> grids.put(
                                        code,
                                        new Grid(
                                                between(rule.get("pricePercent"), 0.001, 90) / PERCENT,
                                                between(rule.get("volatilityPoints"), 0, 100) / PERCENT)));
            }
        });
        int window = rules.whole("window", 1, 10_000, 1250);
        return new VarRules(
                window,
                rules.whole("leastWindow", 1, window, Math.min(window, 250)),
                number(rules, "shortHistoryBufferPercent", 0, 100, 25) / PERCENT,
                rules.whole("horizonDays", 1, 20, 2),
                number(rules, "decay", 0.5, 1, 0.94),
                number(rules, "unadjustedWeight", 0, 1, 0.5),
                rules.whole("stressMoves", 0, 100, 2),
                number(rules, "tailPercent", 0.01, 50, 2.5) / PERCENT,
                number(rules, "leastMovePercent", 0.01, 50, 1) / PERCENT,
                rules.whole("longestGapDays", 0, 20, 3),
                new VolatilityRelation(
                        number(rules, "volatilityOnFall", -10, 10, 1.5), number(rules, "volatilityOnRise", -10, 10, 0)),
                Collections.unmodifiableMap(histories),
                Collections.unmodifiableMap(grids),
                rules.list("stressDays", day -> stressDay(day.section())));
    }

    private static StressDay stressDay(Section day) {
        return new StressDay(
                day.get("date").date(),
                between(day.get("percent"), -90, 100) / PERCENT,
                between(day.get("volatilityPoints"), -100, 200) / PERCENT);
    }

    private static double number(Section rules, String key, double least, double most, double usual) {
        return rules.find(key).map(value -> between(value, least, most)).orElse(usual);
    }

    private static double between(Value value, double least, double most) {
        Message what = Message.of("rulebook.expected.between", least, most);
        double number = value.parsed(BigDecimal::new, what).doubleValue();
        if (number < least || number > most) {
            throw value.expected(what);
        }
        return number;
    }
}
