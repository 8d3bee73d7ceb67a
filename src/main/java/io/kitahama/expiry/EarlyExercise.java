package io.kitahama.expiry;

import io.kitahama.core.Series;
import io.kitahama.expiry.booking.DayPlans;
import io.kitahama.expiry.booking.ExpiryNotices;
import io.kitahama.expiry.booking.Leg;
import io.kitahama.expiry.booking.PositionKey;
import io.kitahama.expiry.instructions.InstructionRepository;
import io.kitahama.expiry.instructions.InstructionStore;
import io.kitahama.expiry.instructions.Instructions;
import io.kitahama.expiry.instructions.StoredInstruction;
import io.kitahama.ledger.Ledger;
import io.kitahama.market.RulesInForce;
import io.kitahama.platform.TimedWork;
import io.kitahama.platform.Transactions;
import io.kitahama.positions.Booking;
import io.kitahama.positions.Origin;
import io.kitahama.positions.Trades;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Service;

/** Books each early exercise once its deadline has passed and it can no longer be withdrawn. */
@Service
@Order(40)
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class EarlyExercise implements TimedWork {

    private final InstructionStore store;
    private final DayPlans plans;
    private final RulesInForce rules;
    private final Ledger ledger;
    private final Trades trades;
    private final ExpiryNotices notices;
    private final Transactions transactions;
    private final InstructionRepository stored;
    private final Instructions instructions;

    /** The latest deadline among that day's early exercises, if there are any. */
    public Optional<Instant> lastDeadline(LocalDate day) {
        return store.earlyOn(day).stream().map(ExerciseInstruction::deadline).max(Comparator.naturalOrder());
    }

    /** For the nightly run: books what the clock has not got to yet, and ends the offsets of expired series. */
    public void endOfDay(LocalDate day, Instant now) {
        runDue(now);
        store.endOffsets(day);
    }

    @Override
    public Optional<Instant> nextDue(Instant after) {
        return stored.nextEarlyDeadline(after);
    }

    @Override
    public void runDue(Instant now) {
        for (StoredInstruction due : stored.earlyDueBy(now)) {
            transactions.run(() -> {
                ledger.lock(due.view().account());
                book(stored.get(due.id()));
            });
        }
    }

    private void book(StoredInstruction due) {
        ExerciseInstruction instruction = due.view();
        if (instruction.status() != ExerciseInstruction.Status.PENDING) {
            return;
        }
        Series future = rules.current().underlyingFuture(instruction.series()).orElseThrow();
        BookingDates dates = plans.dates(instruction.exerciseDay());
        List<Leg> legs = Leg.intoFutures(
                PositionKey.of(instruction), future, instruction.quantity(), instruction.closing(), Origin.EXERCISE);
        String name = Instructions.holder(instruction);
        List<Booking> bookings = new ArrayList<>();
        for (Leg leg : legs) {
            String holder = leg.series().isOption() ? name : Instructions.futuresHolder(instruction);
            String reference = name + "/" + (bookings.size() + 1);
            bookings.add(Booking.reservedBy(holder, leg.trade(instruction.account(), dates, reference)));
        }
        trades.book(bookings);
        instructions.end(due, ExerciseInstruction.Status.DONE);
        notices.tellOfEarlyExercise(instruction, legs, dates);
    }
}
