package io.kitahama.risk.var;

import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.risk.IndexHistory;
import io.kitahama.risk.Shock;
import io.kitahama.risk.VarScenario;
import io.kitahama.rulebook.BusinessCalendar;
import io.kitahama.rulebook.VarRules;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns an index's history into the scenarios of any of its days, from nothing later than that day. Immutable. */
public final class PastMoves {

    /** The daily returns whose mean square starts the variance estimate. */
    private static final int SEED_RETURNS = 60;

    /** A day's, so that a still stretch of history does not scale the next move without bound. */
    private static final double LEAST_VOLATILITY = 0.001;

    /** Weekdays that a market may be shut in a row, in years that the calendar does not know. */
    private static final int LONGEST_HOLIDAY = 6;

    private final String index;
    private final List<IndexHistory.Close> closes;
    private final VarRules rules;
    private final BusinessCalendar calendar;
    private final double[] logs;
    private final int[] missingBefore;
    private final double[] volatilities;

    public PastMoves(IndexHistory history, VarRules rules, BusinessCalendar calendar) {
        this.index = history.index();
        this.closes = history.closes();
        this.rules = rules;
        this.calendar = calendar;
        logs = closes.stream()
                .mapToDouble(close -> StrictMath.log(close.level()))
                .toArray();
        missingBefore = new int[logs.length];
        Arrays.setAll(missingBefore, day -> day == 0 ? 0 : missing(date(day - 1), date(day)));
        volatilities = new double[logs.length];
        double variance = IntStream.range(1, Math.min(logs.length, 1 + Math.min(SEED_RETURNS, rules.leastWindow())))
                .filter(day -> !followsGap(day))
                .mapToDouble(this::squaredReturn)
                .average()
                .orElse(0);
        for (int day = 0; day < logs.length; day++) {
            if (day > 0 && !followsGap(day)) {
                variance = rules.decay() * variance + (1 - rules.decay()) * squaredReturn(day);
            }
            volatilities[day] = Math.max(LEAST_VOLATILITY, Math.sqrt(variance));
        }
    }

    /** Refuses a history that is too short, stale or broken, as {@code UNUSABLE_HISTORY}. */
    public ScenarioSet on(LocalDate today) {
        int last = closes.size() - 1;
        while (last >= 0 && date(last).isAfter(today)) {
            last--;
        }
        int moves = Math.max(0, Math.min(rules.window(), last + 1 - rules.horizon()));
        if (moves < rules.leastWindow()) {
            throw unusable("risk.history.short", index, today, last + 1, rules.leastWindow() + rules.horizon());
        }
        List<Message> notes = gaps(last + 1 - moves - rules.horizon(), last, today);
        double buffer = 1 + rules.shortHistoryBuffer() * (rules.window() - moves) / rules.window();
        if (moves < rules.window()) {
            notes.add(Message.of("risk.history.buffered", index, moves, rules.window(), 100 * (buffer - 1)));
        }
        List<VarScenario> scenarios = new ArrayList<>();
        for (int end = last + 1 - moves; end <= last; end++) {
            // Against the volatility that was known before the move began.
            double ratio = volatilities[last] / volatilities[end - rules.horizon()];
            double scale = rules.unadjustedWeight() + (1 - rules.unadjustedWeight()) * ratio;
            scenarios.add(scenario(VarScenario.Kind.HISTORICAL, end, scale * buffer));
        }
        for (int end : stressMoves(last)) {
            scenarios.add(scenario(VarScenario.Kind.STRESS, end, buffer));
        }
        scenarios.sort(Comparator.comparingDouble(scenario -> scenario.shock().move()));
        int ranked = scenarios.size();
        for (double move : new double[] {-rules.leastMove(), rules.leastMove()}) {
            scenarios.add(ScenarioSet.fixed(move, rules.volatility().shiftFor(move)));
        }
        int tailSize = Math.max(1, (int) (ranked * rules.tail() + 1e-9));
        return new ScenarioSet(List.copyOf(scenarios), ranked, tailSize, List.copyOf(notes));
    }

    private VarScenario scenario(VarScenario.Kind kind, int end, double scale) {
        double move = StrictMath.expm1(logMove(end) * scale);
        Double before = closes.get(end - rules.horizon()).volatility();
        Double after = closes.get(end).volatility();
        double shift = before != null && after != null
                ? (after - before) * scale
                : rules.volatility().shiftFor(move);
        return new VarScenario(kind, date(end), new Shock(move, shift));
    }

    /** The days on which the worst falls and the worst rises ended. */
    private List<Integer> stressMoves(int last) {
        List<Integer> ends = new ArrayList<>();
        int lastGap = 0;
        for (int end = 1; end <= last; end++) {
            if (followsGap(end)) {
                lastGap = end;
            } else if (end - lastGap >= rules.horizon()) {
                ends.add(end);
            }
        }
        ends.sort(Comparator.comparingDouble(this::logMove));
        int each = Math.min(rules.stressMoves(), ends.size() / 2);
        return Stream.concat(ends.subList(0, each).stream(), ends.subList(ends.size() - each, ends.size()).stream())
                .toList();
    }

    /** A short gap is bridged: the move across it counts as one day's, which errs on the safe side. */
    private List<Message> gaps(int first, int last, LocalDate today) {
        List<Message> notes = new ArrayList<>();
        int bridged = 0;
        for (int day = first + 1; day <= last; day++) {
            if (followsGap(day)) {
                throw unusable(
                        "risk.history.gap", index, missingBefore[day], date(day - 1), date(day), rules.longestGap());
            }
            if (!closes.get(day).canFollow(closes.get(day - 1))) {
                throw unusable("risk.history.jump", index, date(day - 1), date(day));
            }
            bridged += missingBefore[day];
        }
        if (bridged > 0) {
            notes.add(Message.of("risk.history.bridged", index, bridged));
        }
        if (date(last).isBefore(today)) {
            if (missing(date(last), today.plusDays(1)) > rules.longestGap()) {
                throw unusable("risk.history.stale", index, date(last), today);
            }
            notes.add(Message.of("risk.history.early", index, date(last)));
        }
        return notes;
    }

    /** The business days between the two. */
    private int missing(LocalDate before, LocalDate after) {
        Stream<LocalDate> between = before.plusDays(1).datesUntil(after);
        if (calendar.covers(before.getYear()) && calendar.covers(after.getYear())) {
            return (int) between.filter(calendar::isBusinessDay).count();
        }
        long weekdays = between.filter(day -> day.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) <= 0)
                .count();
        return (int) Math.max(0, weekdays - LONGEST_HOLIDAY);
    }

    private boolean followsGap(int day) {
        return missingBefore[day] > rules.longestGap();
    }

    private double logMove(int end) {
        return logs[end] - logs[end - rules.horizon()];
    }

    private double squaredReturn(int day) {
        double change = logs[day] - logs[day - 1];
        return change * change;
    }

    private LocalDate date(int day) {
        return closes.get(day).date();
    }

    private static Refusal unusable(String key, Object... arguments) {
        return new Refusal("UNUSABLE_HISTORY", key, arguments);
    }
}
