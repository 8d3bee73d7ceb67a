package io.kitahama.expiry;

import io.kitahama.access.Actor;
import io.kitahama.accounts.Accounts;
import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.core.Effect;
import io.kitahama.core.NotFound;
import io.kitahama.expiry.instructions.InstructionRepository;
import io.kitahama.expiry.instructions.InstructionRules;
import io.kitahama.expiry.instructions.Instructions;
import io.kitahama.expiry.instructions.StoredInstruction;
import io.kitahama.ledger.Cash;
import io.kitahama.ledger.Ledger;
import io.kitahama.limits.OpeningChecks;
import io.kitahama.margin.Margins;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import java.time.Clock;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Takes and withdraws exercise instructions. Each reserves its lots, and the margin of the future that it opens. */
@Service
@Transactional
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class Exercises {

    private final Ledger ledger;
    private final Accounts accounts;
    private final InstructionRules rules;
    private final Margins margins;
    private final OpeningChecks openingChecks;
    private final Clock clock;
    private final Instructions instructions;
    private final InstructionRepository stored;

    /** A future that it would open is checked as an opening order is. One that it closes is never refused for money. */
    public ExerciseInstruction instruct(Actor.Customer customer, ExerciseRequest request) {
        AccountId account = customer.account();
        Cash cash = ledger.lock(account);
        var standing = accounts.standing(account);
        standing.requireOpen();
        standing.requireNotLiquidating();
        InstructionRules.Draft draft = rules.draft(account, request, false);
        instructions.opening(draft.instruction().view()).ifPresent(future -> {
            standing.requireMayOrder(future.series(), future.side(), Effect.OPEN);
            openingChecks.check(margins.exposure(cash), future);
        });
        return instructions.accept(customer, draft);
    }

    public ExerciseInstruction withdraw(Actor.Customer customer, long id) {
        ledger.lock(customer.account());
        StoredInstruction instruction = own(customer.account(), id);
        instructions.withdraw(customer, instruction, clock.instant());
        return instruction.view();
    }

    /** For a forced liquidation, under the account's lock: frees the lots of what the customer could still withdraw. */
    public void cancelAll(AccountId account) {
        cancellable(List.of(account))
                .forEach(instruction -> instructions.end(instruction, ExerciseInstruction.Status.CANCELLED));
    }

    /** Those of the accounts for which {@link #cancelAll} has anything to do. */
    public Set<AccountId> cancellableAmong(Collection<AccountId> candidates) {
        return cancellable(candidates)
                .map(instruction -> instruction.view().account())
                .collect(Collectors.toSet());
    }

    private Stream<StoredInstruction> cancellable(Collection<AccountId> among) {
        return stored.pending(among.stream().map(AccountId::value).toList()).stream()
                .filter(instruction -> instruction.isCancellableAt(clock.instant()));
    }

    public ExerciseInstruction get(AccountId account, long id) {
        return own(account, id).view();
    }

    /** One account's, or with {@link AccountRange#ALL} the firm's. */
    public Page<ExerciseInstruction> list(AccountRange accountsWanted, Paging paging) {
        return stored.page(paging, accountsWanted).map(StoredInstruction::view);
    }

    private StoredInstruction own(AccountId account, long id) {
        return stored.findOneById(id)
                .filter(instruction -> instruction.view().account().equals(account))
                .orElseThrow(NotFound::new);
    }
}
