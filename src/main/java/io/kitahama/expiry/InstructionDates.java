package io.kitahama.expiry;

import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.expiry.ExerciseInstruction.Status;
import io.kitahama.ledger.Redatings;
import io.kitahama.ledger.Redatings.Move;
import io.kitahama.ledger.Redatings.Subject;
import io.kitahama.market.CalendarFollower;
import io.kitahama.market.CalendarShift;
import io.kitahama.platform.Row;
import io.kitahama.platform.Sql;
import io.kitahama.rulebook.Rulebook;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** Keeps exercise instructions on the days that a changed calendar gives their options. */
@Component
@Order(40)
class InstructionDates implements CalendarFollower {

    private record Fixed(LocalDate runDay, Series series) {
        static Fixed read(Row row) {
            return new Fixed(row.date("run_day"), row.series("series"));
        }
    }

    private final Sql sql;
    private final Redatings redatings;

    InstructionDates(Sql sql, Redatings redatings) {
        this.sql = sql;
        this.redatings = redatings;
    }

    /** An expiry that a run has begun to book keeps its day. */
    @Override
    public List<Message> foresee(CalendarShift shift) {
        if (!shift.movesDays()) {
            return List.of();
        }
        String query = "select * from expiring_series where run_day >= ? order by run_day, series";
        for (Fixed fixed : sql.list(query, Fixed::read, shift.firstDay().minusMonths(1))) {
            boolean moves = !shift.before()
                    .expiry(fixed.series())
                    .sqDay()
                    .equals(shift.after().expiry(fixed.series()).sqDay());
            if (moves || !fixed.runDay().isBefore(shift.firstDay())) {
                throw new Refusal(
                        "BAD_FILE",
                        "expiry.calendar.booked",
                        shift.firstDay(),
                        fixed.runDay(),
                        fixed.series().toString());
            }
        }
        return List.of();
    }

    @Override
    public void follow(CalendarShift shift) {
        if (!shift.movesDays()) {
            return;
        }
        Map<Long, Move> earlier = redatings.since(Subject.EXERCISE, shift.firstTradingDay());
        String query =
                "select * from exercise_instruction where status = 'PENDING' or (status = 'DONE' and early and exercise_day >= ?)";
        for (ExerciseInstruction instruction : sql.list(query, ExerciseInstruction::read, shift.firstDay())) {
            Move moved = earlier.get(instruction.id());
            if (moved != null || instruction.early()) {
                move(
                        instruction,
                        earlyDay(instruction, moved == null ? instruction.exerciseDay() : moved.from(), shift),
                        shift.after());
            } else {
                move(instruction, shift.after().expiry(instruction.series()).sqDay(), shift.after());
            }
        }
    }

    /** It goes back to the day that it was given for only if it is booked, or can still be. */
    private static LocalDate earlyDay(ExerciseInstruction instruction, LocalDate wanted, CalendarShift shift) {
        Rulebook rulebook = shift.after();
        LocalDate day = rulebook.calendar().onOrAfter(wanted);
        if (instruction.status() == Status.PENDING
                && !deadline(instruction, day, rulebook).isAfter(shift.now())) {
            day = rulebook.calendar().onOrAfter(instruction.exerciseDay());
        }
        LocalDate last = rulebook.expiry(instruction.series()).sqDay();
        return day.isAfter(last) ? last : day;
    }

    private void move(ExerciseInstruction instruction, LocalDate day, Rulebook rulebook) {
        boolean early = instruction.status() == Status.DONE
                || day.isBefore(rulebook.expiry(instruction.series()).sqDay());
        if (day.equals(instruction.exerciseDay()) && early == instruction.early()) {
            return;
        }
        sql.update(
                "update exercise_instruction set exercise_day = ?, early = ?, deadline = ? where id = ?",
                day,
                early,
                deadline(instruction, day, rulebook),
                instruction.id());
        if (early || instruction.early()) {
            redatings.add(Subject.EXERCISE, List.of(new Move(instruction.id(), instruction.exerciseDay(), day)));
        }
    }

    private static Instant deadline(ExerciseInstruction instruction, LocalDate day, Rulebook rulebook) {
        Series option = instruction.series();
        return rulebook.product(option)
                .instructionDeadline(option.period(), day)
                .orElse(rulebook.expiry(option).tradingEnds());
    }
}
