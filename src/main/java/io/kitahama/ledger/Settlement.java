package io.kitahama.ledger;

import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.ledger.books.UnsettledCashStore;
import io.kitahama.platform.Transactions;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;

/** Settlement (受渡): on its value date, unsettled cash goes to or comes from margin cash, never the deposit. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class Settlement {

    private static final int ACCOUNTS_AT_ONCE = 1_000;

    private final UnsettledCashStore unsettled;
    private final Ledger ledger;
    private final Transactions transactions;
    private final ApplicationEventPublisher events;

    /** Settles all that is due by that day, oldest first, and returns how many balances. Safe to repeat or to race. */
    public long settleThrough(LocalDate day, AccountRange range) {
        long settled = 0;
        for (LocalDate valueDate : unsettled.valueDatesThrough(day)) {
            settled += settle(valueDate, range);
        }
        return settled;
    }

    private long settle(LocalDate valueDate, AccountRange range) {

        long settled = 0;
        long first = range.first();
        while (true) {
            List<AccountId> due =
                    unsettled.accountsDue(valueDate, new AccountRange(first, range.last()), ACCOUNTS_AT_ONCE);
            if (due.isEmpty()) {
                return settled;
            }
            settled += transactions.get(() -> settle(valueDate, due));
            first = due.get(due.size() - 1).value() + 1;
        }
    }

    private int settle(LocalDate valueDate, List<AccountId> accounts) {
        Map<AccountId, Cash> balances = new TreeMap<>();
        ledger.lock(accounts).forEach(cash -> balances.put(cash.account(), cash));
        // The reference is random, as a late correction can settle for the same date again.
        // A repeat posts nothing, because the rows are deleted.
        String reference = "settlement/" + UUID.randomUUID();
        List<Movement> movements = unsettled.find(List.of(valueDate), accounts).stream()
                .map(due -> Movement.of(
                        due.account(),
                        MovementKind.SETTLEMENT,
                        Book.UNSETTLED,
                        Book.MARGIN,
                        due.amount(),
                        valueDate,
                        reference))
                .toList();
        ledger.post(movements);
        unsettled.delete(valueDate, accounts);
        for (Movement movement : movements) {
            balances.computeIfPresent(movement.account(), (account, cash) -> cash.after(movement));
        }
        events.publishEvent(new CashSettled(valueDate, List.copyOf(balances.values())));
        return movements.size();
    }
}
