package io.kitahama.nightly.runs;

import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.margin.RangeMargins.Unpriced;
import io.kitahama.platform.Bulk;
import io.kitahama.platform.Rows;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import lombok.RequiredArgsConstructor;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** What a run does to many rows, or to a row that may not be there yet. Two instances may do it at once. */
@Repository
@RequiredArgsConstructor
public class RunStore {

    private static final String LEAVE_OUT = """
            insert into nightly_exception (trading_day, step, account_id, cause, status, raised_at)
            values (?, ?, ?, ?, 'OPEN', ?) on duplicate key update cause = values(cause), status = 'OPEN'""";
    private static final String REDO =
            "update nightly_exception set status = 'REDONE' where trading_day = :day and status = 'OPEN'";

    private final JdbcClient jdbc;
    private final Bulk bulk;
    private final Clock clock;

    /** Starts the day's first attempt, or its next. */
    public void begin(LocalDate day) {
        jdbc.sql("""
                insert into nightly_run (trading_day, status, edition, attempt, reopened, started_at)
                values (:day, 'RUNNING', 1, 1, false, :now)
                on duplicate key update status = 'RUNNING', attempt = attempt + 1, failure = null, ended_at = null""").param("day", day).param("now", clock.instant()).update();
    }

    public void leaveOut(LocalDate day, String step, AccountId account, Message cause) {
        leaveOut(day, step, List.of(new Unpriced(account, cause)));
    }

    public void leaveOut(LocalDate day, String step, List<Unpriced> accounts) {
        bulk.batch(LEAVE_OUT, accounts, each -> Bulk.values(day, step, each.account(), each.reason(), clock.instant()));
    }

    public List<AccountId> leftOutOfCorrections() {
        return jdbc.sql("select account_id from nightly_exception where status = 'OPEN' and step = :step")
                .param("step", LeftOutEntry.CORRECTION)
                .query(Rows.of(AccountId.class))
                .list();
    }

    /** Closes the day's exceptions before its run is done again. What still fails is raised again. */
    public void redoRun(LocalDate day) {
        jdbc.sql(REDO + " and step <> :step")
                .param("day", day)
                .param("step", LeftOutEntry.CORRECTION)
                .update();
    }

    /** The same before its correction is done again. */
    public void redoCorrection(LocalDate day) {
        jdbc.sql(REDO + " and step = :step")
                .param("day", day)
                .param("step", LeftOutEntry.CORRECTION)
                .update();
    }
}
