package io.kitahama.nightly;

import io.kitahama.core.Refusal;
import io.kitahama.market.Marks;
import io.kitahama.market.RulesInForce;
import io.kitahama.market.Snapshots;
import io.kitahama.rulebook.BusinessCalendar;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** Which day may run. The first may be any business day; after it none is skipped, and only the last is done again. */
@Component
class RunOrder {

    private final Clock clock;
    private final RulesInForce rules;
    private final Snapshots snapshots;
    private final Marks marks;
    private final RunLog runs;

    RunOrder(Clock clock, RulesInForce rules, Snapshots snapshots, Marks marks, RunLog runs) {
        this.clock = clock;
        this.rules = rules;
        this.snapshots = snapshots;
        this.marks = marks;
        this.runs = runs;
    }

    /** The day whose run comes next: an unfinished one, a corrected one, or a new one. Empty before the first run. */
    Optional<LocalDate> next() {
        return runs.firstUnfinished()
                .or(() -> marks.lastPublishedDay().flatMap(runs::find).filter(this::isCorrected))
                .map(RunLog.Entry::day)
                .or(() -> runs.last().map(last -> calendar().next(last.day())));
    }

    /** Before the first run: the last day whose day session has closed. */
    LocalDate lastClosedDay() {
        return calendar().previous(rules.tradingDay());
    }

    Instant closeOf(LocalDate day) {
        return rules.current().dayClose(day);
    }

    boolean hasClosed(LocalDate day) {
        return !clock.instant().isBefore(closeOf(day));
    }

    void requireTurnOf(LocalDate day) {
        if (!calendar().isBusinessDay(day)) {
            throw new Refusal("NOT_A_TRADING_DAY", "nightly.day.holiday", day);
        }
        Optional<RunLog.Entry> last = runs.last();
        if (last.isEmpty() || runs.find(day).filter(RunLog.Entry::isCompleted).isPresent()) {
            return;
        }
        LocalDate due = runs.firstUnfinished()
                .map(RunLog.Entry::day)
                .orElseGet(() -> calendar().next(last.get().day()));
        if (!day.equals(due)) {
            throw new Refusal(
                    "DAY_OUT_OF_ORDER", day.isAfter(due) ? "nightly.day.skips" : "nightly.day.past", day, due);
        }
    }

    /** Whether what the run used has been corrected, while its mark is still the last. */
    boolean isCorrected(RunLog.Entry run) {
        boolean otherPrices =
                run.snapshotId() != null && !snapshots.idOf(run.day()).equals(Optional.of(run.snapshotId()));
        return (otherPrices || run.reopened()) && !isOvertaken(run.day());
    }

    boolean isOvertaken(LocalDate day) {
        return marks.lastPublishedDay().filter(day::isBefore).isPresent();
    }

    private BusinessCalendar calendar() {
        return rules.current().calendar();
    }
}
