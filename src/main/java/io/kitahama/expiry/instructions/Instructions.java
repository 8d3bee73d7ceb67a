package io.kitahama.expiry.instructions;

import io.kitahama.access.Actor;
import io.kitahama.access.AuditTrail;
import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.core.Message;
import io.kitahama.core.PositionSide;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.expiry.ExerciseAction;
import io.kitahama.expiry.ExerciseInstruction;
import io.kitahama.expiry.ExerciseInstruction.Status;
import io.kitahama.margin.Commitment;
import io.kitahama.margin.CommitmentSource;
import io.kitahama.market.RulesInForce;
import io.kitahama.positions.Lot;
import io.kitahama.positions.ReservationCut;
import io.kitahama.positions.Reservations;
import io.kitahama.rulebook.Rulebook;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Keeps instructions in step with the lots and the margin that they reserve. The caller locks the account. */
@Component
@RequiredArgsConstructor
public class Instructions implements CommitmentSource {

    private static final String HOLDER_PREFIX = "exercise/";

    private final InstructionRepository instructions;
    private final InstructionStore store;
    private final Reservations reservations;
    private final RulesInForce rules;
    private final AuditTrail trail;

    /** Under this name it reserves its options, and the margin of the future. */
    public static String holder(ExerciseInstruction instruction) {
        return HOLDER_PREFIX + instruction.id();
    }

    /** Under this name it reserves the futures that it will close. */
    public static String futuresHolder(ExerciseInstruction instruction) {
        return "offset/" + instruction.id();
    }

    public ExerciseInstruction accept(Actor by, InstructionRules.Draft draft) {
        ExerciseInstruction instruction = instructions.save(draft.instruction()).view();
        reservations.reserve(instruction.account(), holder(instruction), draft.options());
        reservations.reserve(instruction.account(), futuresHolder(instruction), draft.futures());
        trail.record(by, instruction.account(), Message.of("expiry.trail.instructed"), null, instruction);
        return instruction;
    }

    public void withdraw(Actor by, StoredInstruction instruction, Instant now) {
        ExerciseInstruction before = instruction.view();
        if (instruction.withdraw(now)) {
            release(before);
            trail.record(by, before.account(), Message.of("expiry.trail.withdrawn"), before, null);
        }
    }

    public void end(StoredInstruction instruction, Status outcome) {
        instruction.end(outcome);
        release(instruction.view());
    }

    /** For all that an exercise day carries out in a range of accounts. */
    public void endAsDone(List<ExerciseInstruction> due) {
        if (!due.isEmpty()) {
            store.markDone(due.stream().map(ExerciseInstruction::id).toList());
            due.forEach(this::release);
        }
    }

    /** One holder at a time: given many, MySQL may scan the table, and wait for accounts outside the caller's lock. */
    private void release(ExerciseInstruction ended) {
        reservations.release(ended.account(), holder(ended));
        reservations.release(ended.account(), futuresHolder(ended));
    }

    /** The futures that pending exercises will open need their margin now. */
    @Override
    public List<Commitment> of(AccountId account, List<Lot> lots) {
        Rulebook rulebook = rules.current();
        boolean mayHaveAny = lots.stream()
                .anyMatch(lot -> lot.side() == PositionSide.LONG
                        && Delivery.future(lot.series(), rulebook).isPresent());
        if (!mayHaveAny) {
            return List.of();
        }
        return instructions.pending(List.of(account.value())).stream()
                .flatMap(instruction -> opening(instruction.view()).stream())
                .toList();
    }

    /** The future that an instruction opens. One that only closes futures frees margin, so it commits nothing. */
    public Optional<Commitment> opening(ExerciseInstruction instruction) {
        Series option = instruction.series();
        Side side = Delivery.side(option, PositionSide.LONG);
        long contracts = instruction.quantity() - instruction.closing();
        return Delivery.future(option, rules.current())
                .filter(future -> instruction.action() == ExerciseAction.EXERCISE && contracts > 0)
                .map(future ->
                        new Commitment(holder(instruction), future, side, Effect.OPEN, contracts, option.strike()));
    }

    @EventListener
    void cutDown(ReservationCut cut) {
        if (!cut.holder().startsWith(HOLDER_PREFIX)) {
            return;
        }
        StoredInstruction instruction =
                instructions.get(Long.parseLong(cut.holder().substring(HOLDER_PREFIX.length())));
        if (cut.remaining() == 0) {
            end(instruction, Status.CANCELLED);
        } else {
            long closing = instruction.cutDownTo(cut.remaining());
            reservations.keep(instruction.view().account(), futuresHolder(instruction.view()), closing);
        }
    }
}
