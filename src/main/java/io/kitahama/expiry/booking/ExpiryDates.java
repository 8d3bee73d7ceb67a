package io.kitahama.expiry.booking;

import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.expiry.ExerciseInstruction;
import io.kitahama.expiry.ExerciseInstruction.Status;
import io.kitahama.expiry.instructions.InstructionRepository;
import io.kitahama.expiry.instructions.InstructionRules;
import io.kitahama.expiry.instructions.StoredInstruction;
import io.kitahama.ledger.Redatings;
import io.kitahama.ledger.Redatings.Move;
import io.kitahama.ledger.Redatings.Subject;
import io.kitahama.market.CalendarFollower;
import io.kitahama.market.CalendarShift;
import io.kitahama.rulebook.Rulebook;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** Keeps exercise instructions on the days that a changed calendar gives their options. */
@Component
@Order(40)
@RequiredArgsConstructor
class ExpiryDates implements CalendarFollower {

    private final Redatings redatings;
    private final InstructionRepository instructions;
    private final ExpiryStore expiries;

    /** An expiry that a run has begun to book keeps its day. */
    @Override
    public List<Message> foresee(CalendarShift shift) {
        if (!shift.movesDays()) {
            return List.of();
        }
        for (ExpiryStore.Fixed fixed : expiries.fixedSince(shift.firstDay().minusMonths(1))) {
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
        List<Move> moves = new ArrayList<>();
        for (StoredInstruction stored : instructions.movableFrom(shift.firstDay())) {
            ExerciseInstruction instruction = stored.view();
            Move moved = earlier.get(instruction.id());
            LocalDate day = moved != null || instruction.early()
                    ? earlyDay(instruction, moved == null ? instruction.exerciseDay() : moved.from(), shift)
                    : shift.after().expiry(instruction.series()).sqDay();
            move(stored, day, shift.after()).ifPresent(moves::add);
        }
        redatings.add(Subject.EXERCISE, moves);
    }

    /**
     * An early exercise returns to the day that it was given for only if it is booked, or that day's deadline is ahead.
     */
    private static LocalDate earlyDay(ExerciseInstruction instruction, LocalDate wanted, CalendarShift shift) {
        Rulebook rulebook = shift.after();
        LocalDate day = rulebook.calendar().onOrAfter(wanted);
        if (instruction.status() == Status.PENDING
                && !InstructionRules.deadline(instruction.series(), day, rulebook)
                        .isAfter(shift.now())) {
            day = rulebook.calendar().onOrAfter(instruction.exerciseDay());
        }
        LocalDate last = rulebook.expiry(instruction.series()).sqDay();
        return day.isAfter(last) ? last : day;
    }

    /** Returns the move if it has to be remembered, which is for an exercise that was or becomes early. */
    private static Optional<Move> move(StoredInstruction stored, LocalDate day, Rulebook rulebook) {
        ExerciseInstruction was = stored.view();
        boolean early = was.status() == Status.DONE
                || day.isBefore(rulebook.expiry(was.series()).sqDay());
        if (day.equals(was.exerciseDay()) && early == was.early()) {
            return Optional.empty();
        }
        stored.moveTo(day, early, InstructionRules.deadline(was.series(), day, rulebook));
        return early || was.early() ? Optional.of(new Move(was.id(), was.exerciseDay(), day)) : Optional.empty();
    }
}
