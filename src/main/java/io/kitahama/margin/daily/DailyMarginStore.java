package io.kitahama.margin.daily;

import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.margin.DailyMargin;
import io.kitahama.margin.DailyMargins;
import io.kitahama.margin.MarginBasis;
import io.kitahama.market.Mark;
import io.kitahama.platform.Bulk;
import io.kitahama.platform.Inserts;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.platform.Row;
import io.kitahama.platform.Rows;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Each night's figures, and the bases that they were worked out from. */
@Repository
@RequiredArgsConstructor
public class DailyMarginStore {

    private final JdbcClient jdbc;
    private final Bulk bulk;

    /** Adds that revision of the mark's day, unless another instance just has. */
    public void addBasis(Mark mark, int revision, String rulebookVersion, Instant workedOutAt, long lastMultiplier) {
        Inserts.once(jdbc.sql("""
                insert into margin_basis (trading_day, revision, snapshot_id, rulebook_version, worked_out_at, last_multiplier)
                values (:day, :revision, :snapshot, :rulebookVersion, :workedOutAt, :lastMultiplier)""")
                .param("day", mark.tradingDay())
                .param("revision", revision)
                .param("snapshot", mark.snapshot().id())
                .param("rulebookVersion", rulebookVersion)
                .param("workedOutAt", workedOutAt)
                .param("lastMultiplier", lastMultiplier));
    }

    public Optional<MarginBasis> latestBasis(LocalDate day) {
        return jdbc.sql("select * from margin_basis where trading_day = :day order by revision desc limit 1")
                .param("day", day)
                .query(Rows.of(MarginBasis.class))
                .optional();
    }

    public List<LocalDate> daysFrom(LocalDate first) {
        return jdbc.sql(
                        "select distinct trading_day from margin_basis where trading_day >= :first order by trading_day")
                .param("first", first)
                .query(Rows.of(LocalDate.class))
                .list();
    }

    public void replace(MarginBasis basis, AccountRange range, List<DailyMargin> margins) {
        jdbc.sql("delete from daily_margin where basis_id = :basis and account_id between :first and :last")
                .param("basis", basis.id())
                .param("first", range.first())
                .param("last", range.last())
                .update();
        bulk.batch(
                """
                insert into daily_margin (basis_id, account_id, received, unsettled, risk, net_option_value, maintenance, basic)
                values (?, ?, ?, ?, ?, ?, ?, ?)""",
                margins,
                figures -> Bulk.values(
                        basis.id(),
                        figures.account(),
                        figures.received(),
                        figures.unsettled(),
                        figures.risk(),
                        figures.netOptionValue(),
                        figures.maintenance(),
                        figures.basic()));
    }

    public List<DailyMargin> figures(MarginBasis basis, AccountRange range) {
        return jdbc.sql(
                        "select * from daily_margin where basis_id = :basis and account_id between :first and :last order by account_id")
                .param("basis", basis.id())
                .param("first", range.first())
                .param("last", range.last())
                .query(Rows.of(DailyMarginStore::read))
                .list();
    }

    /** Each account's newest figures of that day, of any revision: one that was cut short has not reached them all. */
    public Map<AccountId, DailyMargin> latestFigures(LocalDate day, AccountRange range) {
        Map<AccountId, DailyMargin> latest = new HashMap<>();
        bulk.streaming("""
                select daily_margin.* from margin_basis join daily_margin on basis_id = id
                where trading_day = :day and account_id between :first and :last order by revision""")
                .param("day", day)
                .param("first", range.first())
                .param("last", range.last())
                .query(Rows.each(row -> latest.put(row.account("account_id"), read(row))));
        return latest;
    }

    public Page<DailyMargins.Night> history(AccountId account, Paging paging) {
        RowMapper<MarginBasis> basis = Rows.of(MarginBasis.class);
        RowMapper<DailyMargin> figures = Rows.of(DailyMarginStore::read);
        List<DailyMargins.Night> nights = jdbc.sql(
                        "select * from margin_basis join daily_margin on basis_id = id where account_id = :account"
                                + paging.sql("id"))
                .param("account", account)
                .query((row, number) -> new DailyMargins.Night(basis.mapRow(row, number), figures.mapRow(row, number)))
                .list();
        return paging.page(nights, night -> night.basis().id());
    }

    private static DailyMargin read(Row row) {
        return new DailyMargin(
                row.account("account_id"),
                row.money("received"),
                row.money("unsettled"),
                row.money("risk"),
                row.money("net_option_value"),
                row.money("maintenance"),
                row.money("basic"));
    }
}
