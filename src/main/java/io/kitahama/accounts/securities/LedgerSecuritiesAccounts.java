package io.kitahama.accounts.securities;

import io.kitahama.accounts.SecuritiesAccounts;
import io.kitahama.accounts.SecuritiesAccounts.Summary;
import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.core.Refusal;
import io.kitahama.ledger.Balances;
import io.kitahama.ledger.Book;
import io.kitahama.ledger.Cash;
import io.kitahama.ledger.Ledger;
import io.kitahama.ledger.Movement;
import io.kitahama.ledger.MovementKind;
import io.kitahama.market.RulesInForce;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/** The built-in securities account, which keeps the deposit and the reserve fund in this ledger. */
@Component
@RequiredArgsConstructor
class LedgerSecuritiesAccounts implements SecuritiesAccounts {

    private final SecuritiesAccountStore store;
    private final Balances balances;
    private final Ledger ledger;
    private final RulesInForce rules;

    @Override
    public Optional<Summary> find(AccountId account) {
        return store.find(account).map(services -> {
            Cash cash = balances.of(account);
            return new Summary(cash.deposit(), cash.reserveFund(), services.fundSweep(), services.cardDebits());
        });
    }

    @Override
    public void open(Map<AccountId, Money> deposits) {
        if (deposits.values().stream().anyMatch(Money::isNegative)) {
            throw new Refusal("INVALID_AMOUNT", "accounts.deposit.negative");
        }
        store.insert(deposits.keySet());
        LocalDate day = rules.tradingDay();
        List<Movement> movements = new ArrayList<>();
        deposits.forEach((account, amount) -> movements.add(
                Movement.of(account, MovementKind.PAY_IN, Book.BANK, Book.RESERVE_FUND, amount, day, "first-deposit")));
        ledger.post(movements);
    }

    @Override
    public void move(Movement movement) {
        Summary held = find(movement.account())
                .orElseThrow(() -> new Refusal("NO_SECURITIES_ACCOUNT", "accounts.securities.none"));
        Money change = movement.changeTo(Book.DEPOSIT);
        Money available = held.deposit().plus(held.reserveFund());
        if (available.plus(change).isNegative()) {
            throw new Refusal(
                    "INSUFFICIENT_DEPOSIT",
                    "accounts.deposit.short",
                    rules.denomination().format(available));
        }
        Money swept = held.fundSweep() ? held.deposit().plus(change) : Money.ZERO;
        ledger.post(List.of(movement, intoFund(movement.account(), swept, movement.tradingDay())));
    }

    @Override
    public void suspendSweepAndCard(Collection<AccountId> accounts) {
        LocalDate day = rules.tradingDay();
        ledger.post(ledger.lock(accounts).stream()
                .map(cash -> intoFund(cash.account(), cash.reserveFund().negated(), day))
                .toList());
        store.setSweepAndCard(accounts, false);
    }

    @Override
    public void resumeSweepAndCard(AccountId account) {
        ledger.post(intoFund(account, deposit(account), rules.tradingDay()));
        store.setSweepAndCard(List.of(account), true);
    }

    /** A negative amount redeems. */
    private static Movement intoFund(AccountId account, Money amount, LocalDate day) {
        MovementKind kind = amount.isNegative() ? MovementKind.FUND_REDEMPTION : MovementKind.FUND_SWEEP;
        return Movement.of(account, kind, Book.DEPOSIT, Book.RESERVE_FUND, amount, day, "fund/" + UUID.randomUUID());
    }
}
