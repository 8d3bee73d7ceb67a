package io.kitahama.calls.arrears;

import io.kitahama.accounts.Encumbrance;
import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.platform.Rows;
import java.time.Instant;
import java.util.List;
import lombok.RequiredArgsConstructor;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Reads an account's open calls and unpaid deficits together. */
@Repository
@RequiredArgsConstructor
class ArrearsStore implements Encumbrance {

    /** @param kind the end of the key of the message that names it */
    record Owed(String kind, Money amount, Instant dueAt) {}

    private final JdbcClient jdbc;

    List<Owed> of(AccountId account, Instant now) {
        return jdbc.sql("""
            select case when due_at > :now then 'call' else 'overdue' end as kind, amount - paid as owed, due_at
            from margin_call use index (margin_call_by_account) where account_id = :account and status = 'OPEN'
            union all
            select case when status = 'DEBT' then 'debt' else 'deficit' end, amount - paid - swept, due_at
            from deficit use index (deficit_by_account) where account_id = :account and status in ('OPEN', 'DEBT')""")
                .param("account", account)
                .param("now", now)
                .query(Rows.of(row -> new Owed(row.text("kind"), row.money("owed"), row.instant("due_at"))))
                .list();
    }

    @Override
    public String condition() {
        return """
                exists (select 1 from margin_call use index (margin_call_by_account)
                        where account_id = customer.account_id and status = 'OPEN')
                or exists (select 1 from deficit use index (deficit_by_account)
                           where account_id = customer.account_id and status in ('OPEN', 'DEBT'))""";
    }
}
