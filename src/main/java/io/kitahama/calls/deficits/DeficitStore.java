package io.kitahama.calls.deficits;

import io.kitahama.calls.Deficit;
import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.core.Money;
import io.kitahama.platform.Bulk;
import io.kitahama.platform.Rows;
import jakarta.persistence.EntityManager;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Deficits by the thousand, as a settlement raises them. */
@Repository
@RequiredArgsConstructor
public class DeficitStore {

    private final JdbcClient jdbc;
    private final Bulk bulk;
    private final EntityManager entities;

    List<Deficit> raise(LocalDate valueDate, Map<AccountId, Money> amounts, Instant dueAt) {
        List<Map.Entry<AccountId, Money>> owed = List.copyOf(amounts.entrySet());
        List<Long> ids = bulk.insertAll(
                "insert into deficit (account_id, value_date, amount, due_at, sweep_at, status) values (?, ?, ?, ?, ?, ?)",
                owed,
                each -> Bulk.values(each.getKey(), valueDate, each.getValue(), dueAt, dueAt, Deficit.Status.OPEN));
        return jdbc.sql("select * from deficit where id in (:ids)")
                .param("ids", ids)
                .query(Rows.of(Deficit.class))
                .list();
    }

    /** Open deficits and debts, oldest first. */
    public List<Deficit> unpaid(Collection<AccountId> accounts) {
        if (accounts.isEmpty()) {
            return List.of();
        }
        return jdbc.sql("""
                select * from deficit use index (deficit_by_account)
                where account_id in (:accounts) and status in ('OPEN', 'DEBT') order by id""")
                .param("accounts", accounts)
                .query(Rows.of(Deficit.class))
                .list();
    }

    /** Those of that value date and later ones that have not been withdrawn, newest first. */
    public List<Deficit> since(LocalDate valueDate, AccountRange range) {
        return jdbc.sql("""
                select * from deficit
                where account_id between :first and :last and value_date >= :valueDate and status <> 'WITHDRAWN'
                order by id desc""")
                .param("first", range.first())
                .param("last", range.last())
                .param("valueDate", valueDate)
                .query(Rows.of(Deficit.class))
                .list();
    }

    public Money outstanding(Deficit.Status status) {
        return jdbc.sql(
                        "select coalesce(sum(amount - paid - swept - written_off), 0) from deficit where status = :status")
                .param("status", status)
                .query(Rows.of(Money.class))
                .single();
    }

    Optional<Instant> nextSweep(Instant after) {
        return jdbc.sql("select sweep_at from deficit where sweep_at > :after order by sweep_at limit 1")
                .param("after", after)
                .query(Rows.of(Instant.class))
                .optional();
    }

    /**
     * Writes their changes and lets go of them. Every statement first checks all the entities that its transaction
     * holds, so work that goes through many accounts would slow down with each.
     */
    public void release(Collection<CashDeficit> deficits) {
        entities.flush();
        deficits.forEach(entities::detach);
    }
}
