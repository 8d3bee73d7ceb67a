package io.kitahama.clearing.breaks;

import io.kitahama.clearing.BreakKind;
import io.kitahama.clearing.StatementLine;
import io.kitahama.core.Money;
import io.kitahama.core.Series;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One way in which the firm and the clearing house disagree.
 *
 * @param series its name; empty if the whole day is meant
 * @param ours contracts, or for cash minor units
 */
public record Difference(BreakKind kind, String series, long ours, long theirs) {

    public static List<Difference> between(List<StatementLine> books, List<StatementLine> statement) {
        Map<Series, StatementLine> ours = bySeries(books);
        Map<Series, StatementLine> theirs = bySeries(statement);
        return Stream.concat(ours.keySet().stream(), theirs.keySet().stream())
                .distinct()
                .sorted()
                .flatMap(series ->
                        between(ours.getOrDefault(series, none(series)), theirs.getOrDefault(series, none(series))))
                .toList();
    }

    private static Stream<Difference> between(StatementLine ours, StatementLine theirs) {
        String series = ours.series().toString();
        long stated = theirs.cash().orElseThrow().minor();
        Difference cash = ours.cash()
                .map(known -> new Difference(BreakKind.CASH, series, known.minor(), stated))
                .orElseGet(() -> new Difference(BreakKind.UNPRICED, series, 0, stated));
        return Stream.of(
                        new Difference(BreakKind.LONG_POSITION, series, ours.longs(), theirs.longs()),
                        new Difference(BreakKind.SHORT_POSITION, series, ours.shorts(), theirs.shorts()),
                        cash)
                .filter(difference -> difference.ours != difference.theirs || difference.kind == BreakKind.UNPRICED);
    }

    private static Map<Series, StatementLine> bySeries(List<StatementLine> lines) {
        return lines.stream().collect(Collectors.toMap(StatementLine::series, line -> line));
    }

    private static StatementLine none(Series series) {
        return new StatementLine(series, 0, 0, Optional.of(Money.ZERO));
    }
}
