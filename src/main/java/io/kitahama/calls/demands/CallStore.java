package io.kitahama.calls.demands;

import io.kitahama.calls.MarginCall;
import io.kitahama.calls.MarginCalls;
import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.platform.Bulk;
import io.kitahama.platform.Row;
import io.kitahama.platform.Rows;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import lombok.RequiredArgsConstructor;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Margin calls by the thousand. Whoever writes holds the accounts' locks. */
@Repository
@RequiredArgsConstructor
public class CallStore {

    private static final String OF_ACCOUNTS =
            "select * from margin_call use index (margin_call_by_account) where account_id in (:accounts) and ";

    private final JdbcClient jdbc;
    private final Bulk bulk;

    /** An upsert, so that new and changed calls alike travel as one statement. */
    public void save(Collection<MarginCall> calls) {
        bulk.batch(
                """
                insert into margin_call (account_id, trading_day, basis_id, equity, required, amount, paid, due_at, status,
                    raised_at, closed_at)
                values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
                on duplicate key update basis_id = values(basis_id), equity = values(equity), required = values(required),
                    amount = values(amount), paid = values(paid), due_at = values(due_at), status = values(status),
                    closed_at = values(closed_at)""",
                calls,
                call -> Bulk.values(
                        call.account(),
                        call.tradingDay(),
                        call.basisId(),
                        call.equity(),
                        call.required(),
                        call.amount(),
                        call.paid(),
                        call.dueAt(),
                        call.status(),
                        call.raisedAt(),
                        call.closedAt()));
    }

    /** By account, and oldest first. */
    public List<MarginCall> open(Collection<AccountId> accounts) {
        if (accounts.isEmpty()) {
            return List.of();
        }
        return read(jdbc.sql(OF_ACCOUNTS + "status = 'OPEN'").param("accounts", accounts)).stream()
                .sorted(Comparator.comparing(MarginCall::account).thenComparing(MarginCall::tradingDay))
                .toList();
    }

    List<MarginCall> allOpen() {
        return read(jdbc.sql("select * from margin_call where status = 'OPEN' order by id"));
    }

    public List<MarginCall> overdue(Instant now) {
        return read(jdbc.sql(
                        "select * from margin_call where status = 'OPEN' and due_at <= :now order by paid - amount, id")
                .param("now", now));
    }

    /** That day's calls, and the earlier ones that were still open when the day ended. */
    public Map<AccountId, List<MarginCall>> standingOn(
            LocalDate day, Instant dayClose, Collection<AccountId> accounts) {
        return read(jdbc.sql(OF_ACCOUNTS + "(trading_day = :day or status = 'OPEN' or closed_at > :dayClose)")
                        .param("accounts", accounts)
                        .param("day", day)
                        .param("dayClose", dayClose))
                .stream()
                .collect(Collectors.groupingBy(MarginCall::account));
    }

    public List<AccountId> accountsCalledOn(LocalDate day, AccountRange range) {
        return jdbc.sql(
                        "select account_id from margin_call where trading_day = :day and account_id between :first and :last")
                .param("day", day)
                .param("first", range.first())
                .param("last", range.last())
                .query(Rows.of(AccountId.class))
                .list();
    }

    public List<AccountId> overdueAccounts(Instant now) {
        return jdbc.sql("select distinct account_id from margin_call where status = 'OPEN' and due_at <= :now")
                .param("now", now)
                .query(Rows.of(AccountId.class))
                .list();
    }

    public Optional<Instant> nextDeadline(Instant after) {
        return jdbc.sql(
                        "select due_at from margin_call where status = 'OPEN' and due_at > :after order by status, due_at limit 1")
                .param("after", after)
                .query(Rows.of(Instant.class))
                .optional();
    }

    public MarginCalls.Totals totals(Instant now) {
        return jdbc.sql("""
                select count(*) as calls, count(case when due_at <= :now then 1 end) as overdue,
                    coalesce(sum(greatest(amount - paid, 0)), 0) as outstanding
                from margin_call where status = 'OPEN'""")
                .param("now", now)
                .query(Rows.of(row ->
                        new MarginCalls.Totals(row.number("calls"), row.number("overdue"), row.money("outstanding"))))
                .single();
    }

    private static List<MarginCall> read(JdbcClient.StatementSpec query) {
        return query.query(Rows.of(row -> new MarginCall(
                        row.number("id"),
                        row.account("account_id"),
                        row.date("trading_day"),
                        row.number("basis_id"),
                        row.money("equity"),
                        row.money("required"),
                        row.money("amount"),
                        row.money("paid"),
                        row.instant("due_at"),
                        row.constant("status", MarginCall.Status.class),
                        row.instant("raised_at"),
                        row.optional("closed_at", Row::instant).orElse(null))))
                .list();
    }
}
