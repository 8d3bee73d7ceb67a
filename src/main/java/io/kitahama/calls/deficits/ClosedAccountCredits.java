package io.kitahama.calls.deficits;

import io.kitahama.accounts.Accounts;
import io.kitahama.accounts.SecuritiesAccounts;
import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.ledger.Book;
import io.kitahama.ledger.Cash;
import io.kitahama.ledger.CashSettled;
import io.kitahama.ledger.Movement;
import io.kitahama.ledger.MovementKind;
import io.kitahama.market.RulesInForce;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Collectors;
import lombok.RequiredArgsConstructor;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** A closed account can transfer nothing, so what a correction pays it goes on to the deposit by itself. */
@Component
@RequiredArgsConstructor
class ClosedAccountCredits {

    private final RulesInForce rules;
    private final Accounts accounts;
    private final SecuritiesAccounts securities;

    @EventListener
    void payOn(CashSettled settled) {
        Map<AccountId, Money> credits = settled.balances().stream()
                .filter(cash -> cash.marginCash().isPositive())
                .collect(Collectors.toMap(Cash::account, Cash::marginCash));
        for (AccountId account : accounts.closedAmong(credits.keySet())) {
            Money credit = Objects.requireNonNull(credits.get(account));
            securities.move(Movement.of(
                    account,
                    MovementKind.TRANSFER,
                    Book.MARGIN,
                    Book.DEPOSIT,
                    credit,
                    rules.tradingDay(),
                    "closing/" + UUID.randomUUID()));
        }
    }
}
