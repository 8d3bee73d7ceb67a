package io.kitahama.expiry.instructions;

import io.kitahama.access.Actor;
import io.kitahama.access.ApprovalKind;
import io.kitahama.access.Role;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.expiry.ExerciseRequest;
import io.kitahama.expiry.ForcedExercise;
import io.kitahama.ledger.Ledger;
import io.kitahama.margin.Margins;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/** A forced exercise takes two people in the risk role, and an account that is in arrears. */
@Component
@RequiredArgsConstructor
class ForcedExercises implements ApprovalKind<ForcedExercise> {

    private final Ledger ledger;
    private final Margins margins;
    private final InstructionRules rules;
    private final Instructions instructions;

    @Override
    public String name() {
        return "FORCED_EXERCISE";
    }

    @Override
    public Class<ForcedExercise> payloadType() {
        return ForcedExercise.class;
    }

    @Override
    public Role role() {
        return Role.RISK;
    }

    @Override
    public void check(ForcedExercise forced) {
        ledger.lock(forced.account());
        if (margins.arrears(forced.account()).isEmpty()) {
            throw new Refusal(
                    "NOT_IN_DEFAULT", "expiry.forced.paid", forced.account().toString());
        }
        draft(forced);
    }

    @Override
    public Message describe(ForcedExercise forced) {
        return Message.of(
                "expiry.forced." + forced.effect(),
                forced.account().toString(),
                forced.quantity(),
                forced.series().toString());
    }

    @Override
    public void carryOut(ForcedExercise forced, Actor approver) {
        instructions.accept(approver, draft(forced));
    }

    private InstructionRules.Draft draft(ForcedExercise forced) {
        var request = ExerciseRequest.exercise(forced.series(), forced.quantity(), forced.effect());
        return rules.draft(forced.account(), request, true);
    }
}
