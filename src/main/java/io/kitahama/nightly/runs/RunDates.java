package io.kitahama.nightly.runs;

import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.market.CalendarFollower;
import io.kitahama.market.CalendarShift;
import io.kitahama.nightly.NightlyRun;
import java.util.List;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** Drops the waiting run of a day that did not open, or of the day after one that is opened again. */
@Component
@Order(70)
@RequiredArgsConstructor
class RunDates implements CalendarFollower {

    private final RunRepository runs;

    @Override
    public List<Message> foresee(CalendarShift shift) {
        concerned(shift)
                .filter(run -> run.status() == NightlyRun.Status.RUNNING)
                .ifPresent(run -> {
                    throw new Refusal("BAD_FILE", "nightly.calendar.running", run.day());
                });
        return List.of();
    }

    /** The run has marked nothing, or the change would have been refused, so it can simply start again later. */
    @Override
    public void follow(CalendarShift shift) {
        if (!shift.repeat()) {
            concerned(shift).map(RunEntry::day).ifPresent(runs::remove);
        }
    }

    private Optional<RunEntry> concerned(CalendarShift shift) {
        return runs.firstUnfinished()
                .filter(run -> shift.movesDays() && !run.day().isBefore(shift.firstDay()));
    }
}
