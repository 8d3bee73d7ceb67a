package io.kitahama.nightly.runs;

import io.kitahama.core.Refusal;
import io.kitahama.market.Marks;
import io.kitahama.market.RulesInForce;
import io.kitahama.market.Snapshots;
import io.kitahama.rulebook.BusinessCalendar;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/** Which day may run. The first may be any business day; after it none is skipped, and only the last is done again. */
@Component
@RequiredArgsConstructor
public class RunOrder {

    private final Clock clock;
    private final RulesInForce rules;
    private final Snapshots snapshots;
    private final Marks marks;
    private final RunRepository runs;

    /** The day whose run comes next: an unfinished one, a corrected one, or a new one. Empty before the first run. */
    public Optional<LocalDate> next() {
        return runs.firstUnfinished()
                .or(() -> marks.lastPublishedDay().flatMap(runs::find).filter(this::isCorrected))
                .map(RunEntry::day)
                .or(() -> runs.last().map(last -> calendar().next(last.day())));
    }

    /** Before the first run: the last day whose day session has closed. */
    public LocalDate lastClosedDay() {
        return calendar().previous(rules.tradingDay());
    }

    public Instant closeOf(LocalDate day) {
        return rules.current().dayClose(day);
    }

    public boolean hasClosed(LocalDate day) {
        return !clock.instant().isBefore(closeOf(day));
    }

    public void requireMayRun(LocalDate day) {
        if (!calendar().isBusinessDay(day)) {
            throw new Refusal("NOT_A_TRADING_DAY", "nightly.day.holiday", day);
        }
        Optional<RunEntry> last = runs.last();
        if (last.isEmpty() || runs.hasCompleted(day)) {
            return;
        }
        LocalDate due = runs.firstUnfinished()
                .map(RunEntry::day)
                .orElseGet(() -> calendar().next(last.get().day()));
        if (!day.equals(due)) {
            throw new Refusal(
                    "DAY_OUT_OF_ORDER", day.isAfter(due) ? "nightly.day.skips" : "nightly.day.past", day, due);
        }
    }

    /** Whether what the run used has been corrected, while its mark is still the last. */
    public boolean isCorrected(RunEntry run) {
        return run.isOutdated(snapshots.idOf(run.day())) && !isOvertaken(run.day());
    }

    public boolean isOvertaken(LocalDate day) {
        return marks.lastPublishedDay().filter(day::isBefore).isPresent();
    }

    private BusinessCalendar calendar() {
        return rules.current().calendar();
    }
}
