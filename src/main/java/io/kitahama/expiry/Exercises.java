package io.kitahama.expiry;

import io.kitahama.access.Actor;
import io.kitahama.access.AuditTrail;
import io.kitahama.accounts.Accounts;
import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.core.Effect;
import io.kitahama.core.Message;
import io.kitahama.core.NotFound;
import io.kitahama.core.Refusal;
import io.kitahama.ledger.Cash;
import io.kitahama.ledger.Ledger;
import io.kitahama.limits.OpeningChecks;
import io.kitahama.margin.Margins;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.positions.Reservations;
import java.time.Clock;
import java.util.Collection;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Takes and withdraws exercise instructions. Each reserves its lots, and the margin of the future that it opens. */
@Service
@Transactional
public class Exercises {

    private final Ledger ledger;
    private final Accounts accounts;
    private final InstructionRules rules;
    private final InstructionStore store;
    private final Reservations reservations;
    private final Margins margins;
    private final OpeningChecks openingChecks;
    private final AuditTrail trail;
    private final Clock clock;

    Exercises(
            Ledger ledger,
            Accounts accounts,
            InstructionRules rules,
            InstructionStore store,
            Reservations reservations,
            Margins margins,
            OpeningChecks openingChecks,
            AuditTrail trail,
            Clock clock) {
        this.ledger = ledger;
        this.accounts = accounts;
        this.rules = rules;
        this.store = store;
        this.reservations = reservations;
        this.margins = margins;
        this.openingChecks = openingChecks;
        this.trail = trail;
        this.clock = clock;
    }

    /** A future that it would open is checked as an opening order is. One that it closes is never refused for money. */
    public ExerciseInstruction instruct(Actor.Customer customer, ExerciseRequest request) {
        AccountId account = customer.account();
        Cash cash = ledger.lock(account);
        var standing = accounts.standing(account);
        standing.requireOpen();
        standing.requireNotLiquidating();
        InstructionRules.Draft draft = rules.draft(account, request, false);
        store.opening(draft.instruction()).ifPresent(future -> {
            standing.requireMayOrder(future.series(), future.side(), Effect.OPEN);
            openingChecks.check(margins.exposure(cash), future);
        });
        return accept(customer, draft);
    }

    public ExerciseInstruction withdraw(Actor.Customer customer, long id) {
        ledger.lock(customer.account());
        ExerciseInstruction instruction = get(customer.account(), id);
        if (instruction.status() == ExerciseInstruction.Status.WITHDRAWN) {
            return instruction;
        }
        if (instruction.forced()) {
            throw new Refusal("EXERCISE_NOT_PERMITTED", "expiry.withdraw.forced");
        }
        if (!instruction.withdrawableAt(clock.instant())) {
            throw new Refusal("DEADLINE_PASSED", "expiry.withdraw.late");
        }
        store.end(instruction, ExerciseInstruction.Status.WITHDRAWN);
        trail.record(customer, customer.account(), Message.of("expiry.trail.withdrawn"), instruction, null);
        return store.get(id);
    }

    /** For a forced liquidation, under the account's lock: frees the lots of what the customer could still withdraw. */
    public void cancelAll(AccountId account) {
        store.pending(account).stream()
                .filter(this::isCancellable)
                .forEach(instruction -> store.end(instruction, ExerciseInstruction.Status.CANCELLED));
    }

    /** Those of the accounts for which {@link #cancelAll} has anything to do. */
    public Set<AccountId> cancellableAmong(Collection<AccountId> candidates) {
        return store.pending(candidates).stream()
                .filter(this::isCancellable)
                .map(ExerciseInstruction::account)
                .collect(Collectors.toSet());
    }

    private boolean isCancellable(ExerciseInstruction instruction) {
        return instruction.action() != ExerciseAction.OFFSET && instruction.withdrawableAt(clock.instant());
    }

    public ExerciseInstruction get(AccountId account, long id) {
        return Optional.of(store.get(id))
                .filter(instruction -> instruction.account().equals(account))
                .orElseThrow(NotFound::new);
    }

    /** One account's, or with {@link AccountRange#ALL} the firm's. */
    public Page<ExerciseInstruction> list(AccountRange accountsWanted, Paging paging) {
        return store.list(accountsWanted, paging);
    }

    ExerciseInstruction accept(Actor by, InstructionRules.Draft draft) {
        ExerciseInstruction instruction = store.add(draft.instruction());
        reservations.reserve(instruction.account(), instruction.holder(), draft.options());
        reservations.reserve(instruction.account(), instruction.futuresHolder(), draft.futures());
        trail.record(by, instruction.account(), Message.of("expiry.trail.instructed"), null, instruction);
        return instruction;
    }
}
