package io.kitahama.accounts.securities;

import io.kitahama.core.AccountId;
import io.kitahama.platform.Bulk;
import io.kitahama.platform.Rows;
import java.util.Collection;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Whether each securities account sweeps its deposit into the fund and takes card debits. The ledger has its balances. */
@Repository
@RequiredArgsConstructor
class SecuritiesAccountStore {

    record Services(boolean fundSweep, boolean cardDebits) {}

    private final JdbcClient jdbc;
    private final Bulk bulk;

    void insert(Collection<AccountId> accounts) {
        bulk.batch("insert into securities_account (account_id) values (?)", accounts, Bulk::values);
    }

    Optional<Services> find(AccountId account) {
        return jdbc.sql("select fund_sweep, card_debits from securities_account where account_id = :account")
                .param("account", account)
                .query(Rows.of(row -> new Services(row.flag("fund_sweep"), row.flag("card_debits"))))
                .optional();
    }

    void setSweepAndCard(Collection<AccountId> accounts, boolean running) {
        jdbc.sql(
                        "update securities_account set fund_sweep = :running, card_debits = :running where account_id in (:accounts)")
                .param("running", running)
                .param("accounts", accounts)
                .update();
    }
}
