package io.kitahama.practice.exchange;

import io.kitahama.core.NotFound;
import io.kitahama.core.Series;
import io.kitahama.matching.Trade;
import io.kitahama.platform.Bulk;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.platform.Row;
import io.kitahama.platform.Rows;
import java.time.LocalDate;
import java.util.List;
import lombok.RequiredArgsConstructor;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The practice exchange's trades. A busted one stays, with a quantity of 0, and no query returns it. */
@Repository
@RequiredArgsConstructor
public class PracticeTradeStore {

    private static final String STANDING = "select * from practice_trade where quantity > 0";

    private final JdbcClient jdbc;
    private final Bulk bulk;

    long lastNumber() {
        return jdbc.sql("select coalesce(max(trade_number), 0) from practice_trade")
                .query(Long.class)
                .single();
    }

    public StoredTrade get(long number) {
        return jdbc.sql(STANDING + " and trade_number = :number")
                .param("number", number)
                .query(Rows.of(PracticeTradeStore::stored))
                .optional()
                .orElseThrow(NotFound::new);
    }

    public long filledOf(String order) {
        return jdbc.sql("select coalesce(sum(quantity), 0) from practice_trade where :order in (buy_order, sell_order)")
                .param("order", order)
                .query(Long.class)
                .single();
    }

    /** In the order in which they happened. */
    public List<Trade> of(LocalDate day) {
        return jdbc.sql(STANDING + " and trading_day = :day order by trade_number")
                .param("day", day)
                .query(Rows.of(PracticeTradeStore::trade))
                .list();
    }

    public List<Trade> of(Series series, LocalDate day) {
        return of(series, day, " order by trade_number");
    }

    public Page<Trade> page(Series series, LocalDate day, Paging paging) {
        return paging.page(of(series, day, paging.sql("trade_number")), Trade::number);
    }

    /** New trades, and revisions of earlier ones. */
    void write(List<StoredTrade> trades) {
        bulk.batch("""
                insert into practice_trade values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
                on duplicate key update quantity = values(quantity), price = values(price), revision = values(revision)
                """, trades, stored -> {
            Trade trade = stored.trade();
            return Bulk.values(
                    trade.number(),
                    trade.series(),
                    trade.tradingDay(),
                    trade.night(),
                    trade.at(),
                    trade.quantity(),
                    trade.price(),
                    stored.buyOrder(),
                    stored.sellOrder(),
                    stored.revision());
        });
    }

    private List<Trade> of(Series series, LocalDate day, String ordering) {
        return jdbc.sql(STANDING + " and trading_day = :day and series = :series" + ordering)
                .param("day", day)
                .param("series", series)
                .query(Rows.of(PracticeTradeStore::trade))
                .list();
    }

    private static StoredTrade stored(Row row) {
        return new StoredTrade(
                trade(row),
                row.optional("buy_order", Row::text).orElse(null),
                row.optional("sell_order", Row::text).orElse(null),
                row.integer("revision"));
    }

    private static Trade trade(Row row) {
        return new Trade(
                row.number("trade_number"),
                row.series("series"),
                row.date("trading_day"),
                row.flag("night"),
                row.instant("traded_at"),
                row.number("quantity"),
                row.price("price"));
    }
}
