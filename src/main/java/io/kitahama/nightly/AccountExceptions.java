package io.kitahama.nightly;

import io.kitahama.access.Actor;
import io.kitahama.access.AuditTrail;
import io.kitahama.access.Role;
import io.kitahama.access.Texts;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.NotFound;
import io.kitahama.margin.RangeMargins.Unpriced;
import io.kitahama.nightly.LeftOutAccount.Status;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.platform.Sql;
import io.kitahama.platform.Where;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Staff's list of the accounts that a run left out. {@link NightlyRuns#retry} does the step again for one. */
@Service
public class AccountExceptions {

    private static final String RAISE = """
            insert into nightly_exception (trading_day, step, account_id, cause, status, raised_at)
            values (?, ?, ?, ?, 'OPEN', ?) on duplicate key update cause = values(cause), status = 'OPEN'""";

    private static final String REDO =
            "update nightly_exception set status = 'REDONE' where trading_day = ? and status = 'OPEN'";

    private final Sql sql;
    private final Clock clock;
    private final AuditTrail trail;

    AccountExceptions(Sql sql, Clock clock, AuditTrail trail) {
        this.sql = sql;
        this.clock = clock;
        this.trail = trail;
    }

    public LeftOutAccount get(long id) {
        return sql.first("select * from nightly_exception where id = ?", LeftOutAccount::of, id)
                .orElseThrow(NotFound::new);
    }

    /** A null day or status matches all. */
    public Page<LeftOutAccount> list(@Nullable LocalDate day, @Nullable Status status, Paging paging) {
        Where where = new Where().and("trading_day = ?", day).and("status = ?", status);
        String query = "select * from nightly_exception where " + where.sql() + paging.sql("id");
        return paging.page(sql.list(query, LeftOutAccount::of, where.arguments()), LeftOutAccount::id);
    }

    public long countOpen() {
        return sql.number("select count(*) from nightly_exception where status = ?", Status.OPEN);
    }

    @Transactional
    public LeftOutAccount resolve(Actor staff, long id, String note) {
        staff.require(Role.OPERATIONS, Role.RISK);
        LeftOutAccount before = get(id);
        String update = "update nightly_exception set status = ?, note = ? where id = ? and status = ?";
        if (sql.update(update, Status.RESOLVED, Texts.reason(note), id, Status.OPEN) > 0) {
            trail.record(
                    staff, before.account(), Message.of("nightly.exception.resolved", before.tradingDay()), null, note);
        }
        return get(id);
    }

    List<AccountId> leftOutOf(String step) {
        String query = "select account_id from nightly_exception where status = ? and step = ?";
        return sql.list(query, row -> row.account("account_id"), Status.OPEN, step);
    }

    long countOpen(LocalDate day) {
        return sql.number(
                "select count(*) from nightly_exception where trading_day = ? and status = ?", day, Status.OPEN);
    }

    void raise(LocalDate day, String step, AccountId account, Message cause) {
        sql.update(RAISE, day, step, account, cause, clock.instant());
    }

    void raise(LocalDate day, String step, List<Unpriced> accounts) {
        sql.batch(RAISE, accounts, each -> Sql.values(day, step, each.account(), each.reason(), clock.instant()));
    }

    /** Before a day's run is done again. What still fails is raised again. */
    void redo(LocalDate day) {
        sql.update(REDO + " and step <> ?", day, Restatements.STEP);
    }

    /** The same before its correction is. */
    void redoCorrection(LocalDate day) {
        sql.update(REDO + " and step = ?", day, Restatements.STEP);
    }

    void redo(LeftOutAccount one) {
        sql.update("update nightly_exception set status = ? where id = ?", Status.REDONE, one.id());
    }
}
