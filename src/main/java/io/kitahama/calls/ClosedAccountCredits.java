package io.kitahama.calls;

import io.kitahama.accounts.SecuritiesAccounts;
import io.kitahama.core.AccountId;
import io.kitahama.ledger.Book;
import io.kitahama.ledger.Cash;
import io.kitahama.ledger.CashSettled;
import io.kitahama.ledger.Movement;
import io.kitahama.ledger.MovementKind;
import io.kitahama.market.RulesInForce;
import io.kitahama.platform.Row;
import io.kitahama.platform.Sql;
import java.util.List;
import java.util.UUID;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** A closed account can transfer nothing, so what a correction pays it goes on to the deposit by itself. */
@Component
class ClosedAccountCredits {

    private static final String CLOSED_WITH_CASH = """
            select id, margin_cash from ledger_account join customer on account_id = id
            where id in (%s) and status = 'CLOSED' and margin_cash > 0""";

    private final Sql sql;
    private final RulesInForce rules;
    private final SecuritiesAccounts securities;

    ClosedAccountCredits(Sql sql, RulesInForce rules, SecuritiesAccounts securities) {
        this.sql = sql;
        this.rules = rules;
        this.securities = securities;
    }

    @EventListener
    void payOn(CashSettled settled) {
        List<AccountId> accounts =
                settled.balances().stream().map(Cash::account).toList();
        if (!accounts.isEmpty()) {
            sql.list(CLOSED_WITH_CASH.formatted(Sql.marks(accounts)), this::toDeposit, accounts)
                    .forEach(securities::move);
        }
    }

    private Movement toDeposit(Row row) {
        return Movement.of(
                row.account("id"),
                MovementKind.TRANSFER,
                Book.MARGIN,
                Book.DEPOSIT,
                row.money("margin_cash"),
                rules.tradingDay(),
                "closing/" + UUID.randomUUID());
    }
}
