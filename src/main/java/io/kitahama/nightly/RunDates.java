package io.kitahama.nightly;

import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.market.CalendarFollower;
import io.kitahama.market.CalendarShift;
import java.util.List;
import java.util.Optional;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** Drops the waiting run of a day that did not open, or of the day after one that is opened again. */
@Component
@Order(70)
class RunDates implements CalendarFollower {

    private final RunLog runs;

    RunDates(RunLog runs) {
        this.runs = runs;
    }

    @Override
    public List<Message> foresee(CalendarShift shift) {
        concerned(shift)
                .filter(run -> run.status() == NightlyRun.Status.RUNNING)
                .ifPresent(run -> {
                    throw new Refusal("BAD_FILE", "nightly.calendar.running", run.day());
                });
        return List.of();
    }

    /** It has marked nothing, or the calendar could not have changed. It starts again in its turn. */
    @Override
    public void follow(CalendarShift shift) {
        if (!shift.repeat()) {
            concerned(shift).map(RunLog.Entry::day).ifPresent(runs::remove);
        }
    }

    private Optional<RunLog.Entry> concerned(CalendarShift shift) {
        return runs.firstUnfinished()
                .filter(run -> shift.movesDays() && !run.day().isBefore(shift.firstDay()));
    }
}
