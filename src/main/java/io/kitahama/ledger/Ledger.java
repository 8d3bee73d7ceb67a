package io.kitahama.ledger;

import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.core.NotFound;
import io.kitahama.ledger.books.BalanceStore;
import io.kitahama.ledger.books.BalanceStore.Locking;
import io.kitahama.ledger.books.EntryStore;
import io.kitahama.ledger.books.UnsettledCashStore;
import io.kitahama.ledger.books.UnsettledCashStore.Due;
import java.time.Clock;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/**
 * Locks accounts and posts to them. Whatever changes an account first locks it here, then checks and writes in the
 * same transaction. The ledger refuses nothing for lack of money: that is the caller's rule.
 */
@Service
@Transactional(propagation = Propagation.MANDATORY)
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class Ledger {

    private final BalanceStore balances;
    private final EntryStore entries;
    private final UnsettledCashStore unsettled;
    private final Clock clock;

    /** Opens empty books for a new customer. */
    public AccountId open() {
        return open(1).get(0);
    }

    public List<AccountId> open(int customers) {
        return balances.open(customers);
    }

    /** Takes the account's lock until the transaction ends. */
    public Cash lock(AccountId account) {
        return balances.find(account, Locking.WAIT).orElseThrow(NotFound::new);
    }

    /** Locks in the order of ids, so that two callers cannot deadlock. */
    public List<Cash> lock(Collection<AccountId> accounts) {
        return balances.find(accounts, Locking.WAIT);
    }

    /** Locks those that nobody else has locked, and never waits. */
    public List<Cash> lockIfFree(Collection<AccountId> accounts) {
        return balances.find(accounts, Locking.SKIP);
    }

    public List<Cash> lock(AccountRange range) {
        return balances.find(range, Locking.WAIT);
    }

    /** Posts to a locked account. A reference that was used before fails the transaction. */
    public void post(Movement movement) {
        post(List.of(movement));
    }

    /** Posts to locked accounts, in three statements however many they are. Movements of zero are left out. */
    public void post(Collection<Movement> movements) {
        List<Movement> real = movements.stream()
                .filter(movement -> !movement.amount().isZero())
                .toList();
        entries.insert(real, clock.instant());
        addToBalances(real);
        addToUnsettled(real);
    }

    /** Whether a movement with this reference has been posted. */
    public boolean isPosted(AccountId account, String reference) {
        return entries.find(account, reference).isPresent();
    }

    /** Undoes a movement by posting its opposite. Each can be undone once. */
    public void reverse(AccountId account, String reference, LocalDate tradingDay, LocalDate valueDate) {
        Entry original = entries.find(account, reference).orElseThrow(NotFound::new);
        post(original.movement().reversal(tradingDay, valueDate));
    }

    private void addToBalances(List<Movement> movements) {
        Map<AccountId, Cash> changes = new TreeMap<>();
        for (Movement movement : movements) {
            changes.merge(movement.account(), Cash.none(movement.account()).after(movement), Cash::plus);
        }
        balances.add(changes.values());
    }

    private void addToUnsettled(List<Movement> movements) {
        Map<Due, Due> changes =
                new TreeMap<>(Comparator.comparing(Due::valueDate).thenComparing(Due::account));
        for (Movement movement : movements) {
            var change = new Due(movement.valueDate(), movement.account(), movement.changeTo(Book.UNSETTLED));
            // Settlement deletes its own rows.
            if (!change.amount().isZero() && movement.kind() != MovementKind.SETTLEMENT) {
                changes.merge(change, change, Due::plus);
            }
        }
        unsettled.add(changes.values());
    }
}
