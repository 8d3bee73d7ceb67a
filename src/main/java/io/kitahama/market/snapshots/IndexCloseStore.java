package io.kitahama.market.snapshots;

import io.kitahama.market.StoredFile;
import io.kitahama.platform.Bulk;
import io.kitahama.platform.Row;
import io.kitahama.platform.Rows;
import io.kitahama.risk.IndexHistory;
import io.kitahama.risk.SettlementPrices;
import io.kitahama.rulebook.Rulebook;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import lombok.RequiredArgsConstructor;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/**
 * Each index's closes, from history files and from every day's price file. Rows are only added, each with its file,
 * so the history can be read as it stood when any file came in.
 */
@Repository
@RequiredArgsConstructor
public class IndexCloseStore {

    private record Stored(long file, IndexHistory.Close close) {}

    private final JdbcClient jdbc;
    private final Bulk bulk;

    public IndexHistory of(String index) {
        return asOf(Long.MAX_VALUE, index);
    }

    /**
     * A file replaces the closes of all days from its first to its last. A day keeps its volatility if the file has
     * none.
     */
    IndexHistory asOf(long fileId, String index) {
        Map<Long, List<IndexHistory.Close>> files = jdbc
                .sql(
                        "select * from index_close where underlying = :index and file_id <= :file order by file_id, trading_day")
                .param("index", index)
                .param("file", fileId)
                .query(Rows.of(IndexCloseStore::read))
                .list()
                .stream()
                .collect(Collectors.groupingBy(
                        Stored::file, TreeMap::new, Collectors.mapping(Stored::close, Collectors.toList())));
        NavigableMap<LocalDate, IndexHistory.Close> closes = new TreeMap<>();
        for (List<IndexHistory.Close> file : files.values()) {
            var replaced = closes.subMap(
                    file.get(0).date(), true, file.get(file.size() - 1).date(), true);
            replaced.keySet()
                    .retainAll(file.stream().map(IndexHistory.Close::date).collect(Collectors.toSet()));
            new IndexHistory(index, file)
                    .plus(replaced.values())
                    .closes()
                    .forEach(close -> closes.put(close.date(), close));
        }
        return new IndexHistory(index, List.copyOf(closes.values()));
    }

    /** The last file that says anything of that day or an earlier one; 0 if there is none. */
    long lastFileBy(LocalDate day) {
        return jdbc.sql("select coalesce(max(file_id), 0) from index_close where trading_day <= :day")
                .param("day", day)
                .query(Long.class)
                .single();
    }

    public void add(StoredFile file, IndexHistory history) {
        bulk.batch(
                "insert into index_close (underlying, file_id, trading_day, close_level, volatility) values (?, ?, ?, ?, ?)",
                history.closes(),
                close -> Bulk.values(
                        history.index(),
                        file.id(),
                        close.date(),
                        decimal(close.level()),
                        close.volatility() == null ? null : decimal(close.volatility())));
    }

    /** Keeps what a day's prices say of each index, so that a history grows by itself. */
    public void add(StoredFile file, SettlementPrices prices, Rulebook book) {
        for (String index :
                Set.copyOf(book.valueAtRisk(prices.day()).histories().values())) {
            IndexHistory.Close.in(prices, index, book)
                    .ifPresent(close -> add(file, new IndexHistory(index, List.of(close))));
        }
    }

    private static BigDecimal decimal(double value) {
        return BigDecimal.valueOf(value).setScale(8, RoundingMode.HALF_EVEN);
    }

    private static Stored read(Row row) {
        return new Stored(
                row.number("file_id"),
                new IndexHistory.Close(
                        row.date("trading_day"),
                        row.decimal("close_level").doubleValue(),
                        row.optional("volatility", Row::decimal)
                                .map(BigDecimal::doubleValue)
                                .orElse(null)));
    }
}
