package io.kitahama.accounts;

import io.kitahama.core.AccountId;
import io.kitahama.platform.Rows;
import java.util.Collection;
import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Tells which of many accounts have been closed, in one query. */
@Repository
public class ClosedAccountStore {

    private final JdbcClient jdbc;

    ClosedAccountStore(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    public List<AccountId> among(Collection<AccountId> accounts) {
        if (accounts.isEmpty()) {
            return List.of();
        }
        return jdbc.sql("select account_id from customer where account_id in (:accounts) and status = 'CLOSED'")
                .param("accounts", accounts)
                .query(Rows.of(AccountId.class))
                .list();
    }
}
