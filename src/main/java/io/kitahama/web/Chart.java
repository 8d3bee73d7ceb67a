package io.kitahama.web;

import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Amounts of money as lines and bars, for the fragment {@code web/chart :: chart}, which draws them as SVG above a
 * table of the same figures. Every plot has one amount for each step along the bottom.
 *
 * @param steps the steps' labels, each anything that {@link Formats} shows
 * @param positions where each step lies, in any unit, ascending
 */
public record Chart(
        Message title, Message stepName, List<?> steps, List<Double> positions, List<Plot> plots, List<Flag> flags) {

    public enum Style {
        LINE,
        DASHED,
        BARS
    }

    /** A line or a row of bars. The bars of the stressed steps, counted from 0, stand out. */
    public record Plot(Message name, Style style, List<Money> amounts, Set<Integer> stressed) {}

    /** A labelled upright line, such as today's level. */
    public record Flag(Message label, double position) {}

    /** Steps at equal distances: scenarios, days. */
    public static Chart across(Message title, Message stepName, List<?> steps) {
        List<Double> positions =
                IntStream.range(0, steps.size()).asDoubleStream().boxed().toList();
        return new Chart(title, stepName, steps, positions, List.of(), List.of());
    }

    /** Steps on a scale of prices. */
    public static Chart over(Message title, Message stepName, List<Price> levels) {
        List<Double> positions =
                levels.stream().map(level -> level.doubleValue()).toList();
        return new Chart(title, stepName, levels, positions, List.of(), List.of());
    }

    public Chart line(Message name, List<Money> amounts) {
        return with(new Plot(name, Style.LINE, amounts, Set.of()));
    }

    public Chart dashed(Message name, List<Money> amounts) {
        return with(new Plot(name, Style.DASHED, amounts, Set.of()));
    }

    public Chart bars(Message name, List<Money> amounts, Set<Integer> stressed) {
        return with(new Plot(name, Style.BARS, amounts, stressed));
    }

    public Chart flag(Message label, Price level) {
        var flag = new Flag(label, level.doubleValue());
        return new Chart(title, stepName, steps, positions, plots, plus(flags, flag));
    }

    public ChartLayout layout() {
        return new ChartLayout(this);
    }

    private Chart with(Plot plot) {
        if (plot.amounts().size() != steps.size()) {
            throw new IllegalArgumentException(plot.amounts().size() + " amounts for " + steps.size() + " steps");
        }
        return new Chart(title, stepName, steps, positions, plus(plots, plot), flags);
    }

    private static <T> List<T> plus(List<T> list, T last) {
        return Stream.concat(list.stream(), Stream.of(last)).toList();
    }
}
