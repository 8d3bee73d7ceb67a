package io.kitahama.liquidation;

import io.kitahama.accounts.Accounts;
import io.kitahama.accounts.Liquidating;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.core.NotFound;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.market.RulesInForce;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.platform.Row;
import io.kitahama.platform.Sql;
import io.kitahama.platform.Where;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** The record of liquidations, for staff and for the customer. */
@Service
public class Liquidations {
    private static final String SAVE = Sql.upsert("liquidation", RunningLiquidation.FIXED, RunningLiquidation.CHANGING);

    /** Forced orders of one series and side that the widest collar has not been enough for, in so many accounts. */
    public record Stuck(Series series, Side side, long accounts) {}

    /** One that is to begin. */
    record Start(AccountId account, Liquidation.Cause cause, long callId, Money headroom) {}

    /**
     * All running liquidations together.
     *
     * @param allDueAt when every one may be tried again
     * @param lastChange when one last began, began to widen its collars, or got further
     */
    record Outlook(Instant firstDueAt, Instant allDueAt, Instant lastChange) {}

    private final Sql sql;
    private final RulesInForce rules;
    private final Accounts accounts;

    Liquidations(Sql sql, RulesInForce rules, Accounts accounts) {
        this.sql = sql;
        this.rules = rules;
        this.accounts = accounts;
    }

    /** Null matches all. */
    public Page<Liquidation> list(Liquidation.@Nullable Status status, @Nullable AccountId account, Paging paging) {
        Where where = new Where().and("status = ?", status).and("account_id = ?", account);
        String query = "select * from liquidation where " + where.sql() + paging.sql("id");
        return paging.page(sql.list(query, Liquidation::read, where.arguments()), Liquidation::id);
    }

    public Liquidation get(long id) {
        return sql.first("select * from liquidation where id = ?", Liquidation::read, id)
                .orElseThrow(NotFound::new);
    }

    /** What waits for staff to name a price, the most accounts first. */
    public List<Stuck> stuck() {
        return sql.list(
                """
                select stuck_series, stuck_side, count(*) as accounts from liquidation
                where status = 'RUNNING' and stuck_series is not null
                group by stuck_series, stuck_side order by accounts desc, stuck_series, stuck_side""",
                row -> new Stuck(
                        row.series("stuck_series"), row.constant("stuck_side", Side.class), row.number("accounts")));
    }

    public Optional<Liquidation> running(AccountId account) {
        return sql.first("select * from liquidation where running_account = ?", Liquidation::read, account);
    }

    public long countRunning() {
        return sql.number("select count(*) from liquidation where status = 'RUNNING'");
    }

    /** How many began on that calendar date. */
    public long countStartedOn(LocalDate date) {
        ZoneId zone = rules.current().zone();
        return sql.number(
                "select count(*) from liquidation where started_at >= ? and started_at < ?",
                date.atStartOfDay(zone).toInstant(),
                date.plusDays(1).atStartOfDay(zone).toInstant());
    }

    public long countStartedAfter(Instant instant, Liquidation.Cause cause) {
        return sql.number("select count(*) from liquidation where started_at > ? and cause = ?", instant, cause);
    }

    Set<AccountId> runningAccounts() {
        String query = "select running_account from liquidation where running_account is not null";
        return Set.copyOf(sql.list(query, row -> row.account("running_account")));
    }

    Map<AccountId, RunningLiquidation> runningOf(Collection<AccountId> accounts) {
        if (accounts.isEmpty()) {
            return new HashMap<>();
        }
        String query = "select * from liquidation where running_account in (" + Sql.marks(accounts) + ")";
        return sql.list(query, RunningLiquidation::new, accounts).stream()
                .collect(Collectors.toMap(RunningLiquidation::account, running -> running));
    }

    /** The accounts whose turn it is: the lowest headroom first, but those that are stalled after all others. */
    List<AccountId> due(Instant by, int most) {
        return sql.list("""
                select account_id from liquidation use index (liquidation_in_turn)
                where status = 'RUNNING' and retry_at <= ? order by stalled, headroom, id limit ?""", row -> row.account("account_id"), by, most);
    }

    boolean anyAttemptedAfter(Instant instant) {
        return sql.exists("select 1 from liquidation where attempted_at > ? limit 1", instant);
    }

    /** Empty if none runs. */
    Optional<Outlook> outlook() {
        String query = """
                select min(retry_at) as first_due_at, max(retry_at) as all_due_at,
                       max(greatest(coalesce(changed_at, started_at), coalesce(widening_since, started_at))) as last_change
                from liquidation where status = 'RUNNING'""";
        return sql.first(
                        query,
                        row -> row.optional("all_due_at", Row::instant)
                                .map(due -> new Outlook(row.instant("first_due_at"), due, row.instant("last_change"))))
                .orElseThrow();
    }

    /** After a call the customer may go on closing until the account's turn comes. Any other cause bars them at once. */
    void start(List<Start> starts, Instant now) {
        accounts.setLiquidating(
                starts.stream()
                        .filter(start -> start.cause() != Liquidation.Cause.CALL)
                        .map(Start::account)
                        .toList(),
                Liquidating.YES);
        sql.batch(
                """
                insert into liquidation (account_id, running_account, call_id, cause, headroom, status, started_at,
                                         attempts, retry_at)
                values (?, ?, ?, ?, ?, ?, ?, ?, ?)""",
                starts,
                start -> Sql.values(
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

    void save(Collection<RunningLiquidation> changed) {
        sql.batch(SAVE, changed, RunningLiquidation::columns);
    }

    boolean anyWaitingAt(Instant now) {
        return sql.exists("select 1 from liquidation where status = 'RUNNING' and retry_at > ? limit 1", now);
    }

    /** For a locked account. */
    void makeDue(AccountId account, Instant now) {
        sql.update("update liquidation set retry_at = ? where running_account = ?", now, account);
    }

    void failed(AccountId account, Message why, Instant retryAt) {
        sql.update(
                "update liquidation set obstacle = ?, retry_at = ? where running_account = ?", why, retryAt, account);
    }
}
