package io.kitahama.liquidation.running;

import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.liquidation.Liquidation;
import io.kitahama.liquidation.Liquidations;
import io.kitahama.platform.Bulk;
import io.kitahama.platform.Rows;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import lombok.RequiredArgsConstructor;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The running liquidations together: their queue, and their rows by the hundred. */
@Repository
@RequiredArgsConstructor
public class LiquidationStore {

    private static final String SAVE = Bulk.upsert(
            "liquidation",
            List.of("account_id", "call_id", "cause", "headroom", "started_at"),
            List.of(
                    "running_account",
                    "status",
                    "attempts",
                    "obstacle",
                    "retry_at",
                    "ended_at",
                    "contracts",
                    "changed_at",
                    "attempted_at",
                    "ordered_at",
                    "widening_since",
                    "slices",
                    "stuck_series",
                    "stuck_side",
                    "stalled"));

    /** One that is to begin. */
    public record Start(AccountId account, Liquidation.Cause cause, long callId, Money headroom) {}

    /**
     * All running liquidations together.
     *
     * @param allDueAt when every one may be tried again
     * @param lastChange when one last began, began to widen its collars, or got further
     */
    public record Outlook(Instant firstDueAt, Instant allDueAt, Instant lastChange) {}

    private final JdbcClient jdbc;
    private final Bulk bulk;

    void add(List<Start> starts, Instant now) {
        bulk.batch(
                """
                insert into liquidation (account_id, running_account, call_id, cause, headroom, status, started_at, attempts, retry_at)
                values (?, ?, ?, ?, ?, ?, ?, ?, ?)""",
                starts,
                start -> Bulk.values(
                        start.account(),
                        start.account(),
                        start.callId(),
                        start.cause(),
                        start.headroom(),
                        Liquidation.Status.RUNNING,
                        now,
                        0,
                        now));
    }

    public void save(Collection<ForcedClosing> changed) {
        bulk.batch(SAVE, changed, ForcedClosing::columns);
    }

    /** Needs no lock, as the transaction that failed has let go of it. */
    public void noteFailure(AccountId account, Message why, Instant retryAt) {
        jdbc.sql("update liquidation set obstacle = :why, retry_at = :retryAt where running_account = :account")
                .param("why", why)
                .param("retryAt", retryAt)
                .param("account", account)
                .update();
    }

    public Map<AccountId, ForcedClosing> runningOf(Collection<AccountId> accounts) {
        if (accounts.isEmpty()) {
            return new HashMap<>();
        }
        return jdbc
                .sql("select * from liquidation where running_account in (:accounts)")
                .param("accounts", accounts)
                .query(Rows.of(ForcedClosing::new))
                .list()
                .stream()
                .collect(Collectors.toMap(ForcedClosing::account, running -> running));
    }

    public Set<AccountId> runningAccounts() {
        return Set.copyOf(jdbc.sql("select running_account from liquidation where running_account is not null")
                .query(Rows.of(row -> row.account("running_account")))
                .list());
    }

    /** The accounts whose turn it is: the lowest headroom first, but those that are stalled after all others. */
    public List<AccountId> due(Instant by, int most) {
        return jdbc.sql("""
                select account_id from liquidation use index (liquidation_in_turn)
                where status = 'RUNNING' and retry_at <= :by order by stalled, headroom, id limit :most""")
                .param("by", by)
                .param("most", most)
                .query(Rows.of(row -> row.account("account_id")))
                .list();
    }

    public boolean anyWaitingAt(Instant now) {
        return jdbc.sql("select id from liquidation where status = 'RUNNING' and retry_at > :now limit 1")
                .param("now", now)
                .query(Long.class)
                .optional()
                .isPresent();
    }

    public boolean anyAttemptedAfter(Instant instant) {
        return jdbc.sql("select id from liquidation where attempted_at > :instant limit 1")
                .param("instant", instant)
                .query(Long.class)
                .optional()
                .isPresent();
    }

    /** Empty if none runs. */
    public Optional<Outlook> outlook() {
        return jdbc.sql("""
                select min(retry_at) as first_due_at, max(retry_at) as all_due_at,
                    max(greatest(coalesce(changed_at, started_at), coalesce(widening_since, started_at))) as last_change
                from liquidation where status = 'RUNNING' having max(retry_at) is not null""").query(Rows.of(Outlook.class)).optional();
    }

    public List<Liquidations.Stuck> stuck() {
        return jdbc.sql("""
                select stuck_series as series, stuck_side as side, count(*) as accounts from liquidation
                where status = 'RUNNING' and stuck_series is not null
                group by stuck_series, stuck_side order by accounts desc, stuck_series, stuck_side""").query(Rows.of(Liquidations.Stuck.class)).list();
    }
}
