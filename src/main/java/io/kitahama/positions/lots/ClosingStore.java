package io.kitahama.positions.lots;

import io.kitahama.platform.Bulk;
import io.kitahama.platform.Row;
import io.kitahama.platform.Rows;
import io.kitahama.positions.Closing;
import io.kitahama.positions.TradeTotals;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The parts of lots that trades have closed. */
@Repository
@RequiredArgsConstructor
public class ClosingStore {

    private final JdbcClient jdbc;
    private final Bulk bulk;

    public void insert(List<Closing> closings) {
        bulk.batch(
                "insert into lot_closing (" + LotStore.COLUMNS
                        + ", trade_id, closed_on, gain, cash) values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                closings,
                closing -> {
                    List<@Nullable Object> columns = new ArrayList<>(LotStore.columns(closing.part()));
                    columns.addAll(Bulk.values(closing.tradeId(), closing.closedOn(), closing.gain(), closing.cash()));
                    return columns;
                });
    }

    public List<Closing> by(Collection<Long> tradeIds) {
        if (tradeIds.isEmpty()) {
            return List.of();
        }
        return jdbc.sql("select * from lot_closing where trade_id in (:tradeIds)")
                .param("tradeIds", tradeIds)
                .query(Rows.of(ClosingStore::closing))
                .list();
    }

    public List<Closing> in(AccountDays period) {
        return jdbc.sql("""
                select * from lot_closing where closed_on in (:days) and account_id between :first and :last
                order by account_id, trade_id, id""")
                .paramSource(period)
                .query(Rows.of(ClosingStore::closing))
                .list();
    }

    public List<TradeTotals.Gain> gains(AccountDays period) {
        return jdbc.sql("""
                select account_id, series, sum(quantity) as closed, sum(gain) as realised from lot_closing
                where closed_on in (:days) and account_id between :first and :last
                group by account_id, series having sum(quantity) <> 0 or sum(gain) <> 0""")
                .paramSource(period)
                .query(Rows.of(row -> new TradeTotals.Gain(
                        row.account("account_id"), row.series("series"), row.number("closed"), row.money("realised"))))
                .list();
    }

    private static Closing closing(Row row) {
        return new Closing(row.number("trade_id"), LotStore.lot(row), row.date("closed_on"), row.money("gain"));
    }
}
