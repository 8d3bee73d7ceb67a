package io.kitahama.market.snapshots;

import io.kitahama.core.ContractPeriod;
import io.kitahama.core.NotFound;
import io.kitahama.core.Price;
import io.kitahama.market.Snapshot;
import io.kitahama.platform.Bulk;
import io.kitahama.platform.Inserts;
import io.kitahama.platform.Rows;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import lombok.RequiredArgsConstructor;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Which files each snapshot is built from, and the strikes that it lists by rule. Rows are only added. */
@Repository
@RequiredArgsConstructor
public class SnapshotStore {

    record StrikeRange(String product, String periodName, Price lowest, Price highest) {}

    private final JdbcClient jdbc;
    private final Bulk bulk;

    public long add(SnapshotSources sources, Instant now) {
        return Inserts.id(jdbc.sql("""
                insert into snapshot (trading_day, prices_file_id, scan_file_id, span_file_id, history_file_id,
                                      rulebook_version, created_at)
                values (:day, :prices, :scan, :span, :history, :rulebook, :now)""")
                .param("day", sources.tradingDay())
                .param("prices", sources.pricesFileId())
                .param("scan", sources.scanFileId())
                .param("span", sources.spanFileId())
                .param("history", sources.historyFileId())
                .param("rulebook", sources.rulebookVersion())
                .param("now", now));
    }

    public SnapshotSources get(long id) {
        return jdbc.sql("select * from snapshot where id = :id")
                .param("id", id)
                .query(Rows.of(SnapshotSources.class))
                .optional()
                .orElseThrow(NotFound::new);
    }

    public Optional<SnapshotSources> lastOf(LocalDate day) {
        return jdbc.sql("select * from snapshot where trading_day = :day order by id desc limit 1")
                .param("day", day)
                .query(Rows.of(SnapshotSources.class))
                .optional();
    }

    public NavigableMap<LocalDate, Long> lastIdOfEachDay() {
        NavigableMap<LocalDate, Long> ids = new TreeMap<>();
        jdbc.sql("select trading_day, max(id) as id from snapshot group by trading_day")
                .query(Rows.each(row -> ids.put(row.date("trading_day"), row.number("id"))));
        return ids;
    }

    void addStrikes(Snapshot snapshot, List<StrikeRange> ranges) {
        bulk.batch(
                "insert into strike_range values (?, ?, ?, ?, ?, ?)",
                ranges,
                range -> Bulk.values(
                        range.product(),
                        range.periodName(),
                        snapshot.id(),
                        snapshot.day(),
                        range.lowest(),
                        range.highest()));
    }

    /** What all the snapshots up to that day have listed. */
    Optional<StrikeRange> strikes(String product, ContractPeriod period, LocalDate day) {
        return jdbc.sql("""
                select product, period_name, min(lowest) as lowest, max(highest) as highest from strike_range
                where product = :product and period_name = :period and priced_on <= :day
                group by product, period_name""")
                .param("product", product)
                .param("period", period.toString())
                .param("day", day)
                .query(Rows.of(StrikeRange.class))
                .optional();
    }
}
