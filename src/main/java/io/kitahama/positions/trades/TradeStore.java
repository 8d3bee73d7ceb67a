package io.kitahama.positions.trades;

import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.core.Money;
import io.kitahama.core.Side;
import io.kitahama.market.CalendarShift.Dates;
import io.kitahama.platform.Bulk;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.platform.Row;
import io.kitahama.platform.Rows;
import io.kitahama.positions.BookedTrade;
import io.kitahama.positions.Origin;
import io.kitahama.positions.Trade;
import io.kitahama.positions.TradeTotals;
import io.kitahama.positions.Turnover;
import io.kitahama.positions.lots.AccountDays;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Everything that has changed a position. A mistake is reversed by another row. */
@Repository
@RequiredArgsConstructor
public class TradeStore {

    /** A trade that has no id yet. */
    public record NewTrade(
            Trade trade, Money premium, @Nullable Long reverses) {

        private List<@Nullable Object> columns() {
            return Bulk.values(
                    trade.account(),
                    trade.series(),
                    trade.side(),
                    trade.effect(),
                    trade.quantity(),
                    trade.price(),
                    premium,
                    trade.fee(),
                    trade.origin(),
                    trade.tradingDay(),
                    trade.valueDate(),
                    trade.executedAt(),
                    trade.reference(),
                    reverses);
        }

        private BookedTrade booked(long id) {
            return new BookedTrade(id, trade, premium, reverses);
        }
    }

    /** A trade, and when it was booked in the place of one that was reversed, if it was. */
    public record StoredTrade(BookedTrade booked, Optional<Instant> rebookedAt) {}

    private final JdbcClient jdbc;
    private final Bulk bulk;

    public List<BookedTrade> insert(List<NewTrade> trades) {
        List<Long> ids = bulk.insertAll("""
                insert into trade (account_id, series, side, effect, quantity, price, premium, fee, origin,
                                   trading_day, value_date, executed_at, reference, reverses)
                values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""", trades, NewTrade::columns);
        return IntStream.range(0, trades.size())
                .mapToObj(index -> trades.get(index).booked(ids.get(index)))
                .toList();
    }

    public void setRebooked(long id, Instant now) {
        jdbc.sql("update trade set rebooked_at = :now where id = :id")
                .param("now", now)
                .param("id", id)
                .update();
    }

    public Optional<BookedTrade> find(AccountId account, String reference) {
        return jdbc.sql("select * from trade where account_id = :account and reference = :reference")
                .param("account", account)
                .param("reference", reference)
                .query(Rows.of(TradeStore::trade))
                .optional();
    }

    public List<BookedTrade> newestFirst(Collection<Long> ids) {
        if (ids.isEmpty()) {
            return List.of();
        }
        return jdbc.sql("select * from trade where id in (:ids) order by id desc")
                .param("ids", ids)
                .query(Rows.of(TradeStore::trade))
                .list();
    }

    public Page<BookedTrade> page(AccountId account, Paging paging) {
        List<BookedTrade> rows = jdbc.sql("select * from trade where account_id = :account" + paging.sql("id"))
                .param("account", account)
                .query(Rows.of(TradeStore::trade))
                .list();
        return paging.page(rows, BookedTrade::id);
    }

    public List<BookedTrade> in(AccountDays period) {
        return jdbc.sql("""
                select * from trade where trading_day in (:days) and account_id between :first and :last
                order by account_id, id""")
                .paramSource(period)
                .query(Rows.of(TradeStore::trade))
                .list();
    }

    public long lastId() {
        return jdbc.sql("select coalesce(max(id), 0) from trade")
                .query(Long.class)
                .single();
    }

    public List<AccountId> accountsAfter(long id) {
        return jdbc.sql("select account_id from trade where id > :id")
                .param("id", id)
                .query(Rows.of(row -> row.account("account_id")))
                .list();
    }

    public boolean isReversed(long id) {
        return jdbc.sql("select count(*) from trade where reverses = :id")
                        .param("id", id)
                        .query(Long.class)
                        .single()
                > 0;
    }

    public List<Long> withOrigin(List<Long> ids, Set<Origin> origins) {
        return jdbc.sql("select id from trade where id in (:ids) and origin in (:origins)")
                .param("ids", ids)
                .param("origins", origins)
                .query(Rows.of(row -> row.number("id")))
                .list();
    }

    public List<Turnover> turnoverBySeries(LocalDate day) {
        return jdbc.sql("""
                select series, sum(premium) as premium,
                       sum(case when side = 'BUY' then quantity else -quantity end) as bought,
                       sum(case when side = 'BUY' then quantity else -quantity end * price) as points
                from trade where trading_day = :day group by series""").param("day", day).query(Rows.of(Turnover.class)).list();
    }

    public List<TradeTotals.Turnover> turnoverByAccount(AccountDays period) {
        return jdbc.sql("""
                select account_id, series, side, sum(quantity) as contracts, sum(price * quantity) as points
                from trade made
                where trading_day in (:days) and account_id between :first and :last
                  and origin in ('EXCHANGE', 'BLOCK') and reverses is null
                  and not exists (select 1 from trade undoing where undoing.reverses = made.id)
                group by account_id, series, side""")
                .paramSource(period)
                .query(Rows.of(row -> new TradeTotals.Turnover(
                        row.account("account_id"),
                        row.series("series"),
                        row.constant("side", Side.class),
                        row.number("contracts"),
                        row.price("points"))))
                .list();
    }

    public long countOn(LocalDate day) {
        return jdbc.sql("select count(*) from trade where trading_day = :day")
                .param("day", day)
                .query(Long.class)
                .single();
    }

    public long countFillsSince(LocalDate day, Instant since) {
        return jdbc.sql(
                        "select count(*) from trade where trading_day = :day and origin = 'EXCHANGE' and executed_at >= :since")
                .param("day", day)
                .param("since", since)
                .query(Long.class)
                .single();
    }

    public List<StoredTrade> since(LocalDate day) {
        return jdbc.sql("select * from trade where trading_day >= :day")
                .param("day", day)
                .query(Rows.of(row -> new StoredTrade(trade(row), row.optional("rebooked_at", Row::instant))))
                .list();
    }

    public Map<Long, LocalDate> daysSince(LocalDate first) {
        Map<Long, LocalDate> days = new HashMap<>();
        jdbc.sql("select id, trading_day from trade where trading_day >= :first")
                .param("first", first)
                .query(Rows.each(row -> days.put(row.number("id"), row.date("trading_day"))));
        return days;
    }

    public void setDates(Dates dates, List<Long> ids) {
        jdbc.sql("update trade set trading_day = :tradingDay, value_date = :valueDate where id in (:ids)")
                .param("tradingDay", dates.tradingDay())
                .param("valueDate", dates.valueDate())
                .param("ids", ids)
                .update();
    }

    /** Gives lots and closings from that day on the days of their trades. A lot has the id of the trade that opened it. */
    public void copyDaysToLots(LocalDate since) {
        jdbc.sql("""
                update lot set trading_day = (select trading_day from trade where trade.id = lot.id)
                where trading_day >= :since""").param("since", since).update();
        jdbc.sql("""
                update lot_closing
                set trading_day = (select trading_day from trade where trade.id = lot_closing.id),
                    closed_on = (select trading_day from trade where trade.id = lot_closing.trade_id)
                where closed_on >= :since""").param("since", since).update();
    }

    private static BookedTrade trade(Row row) {
        var trade = new Trade(
                row.account("account_id"),
                row.series("series"),
                row.constant("side", Side.class),
                row.constant("effect", Effect.class),
                row.number("quantity"),
                row.price("price"),
                row.money("fee"),
                row.constant("origin", Origin.class),
                row.date("trading_day"),
                row.date("value_date"),
                row.instant("executed_at"),
                row.text("reference"));
        Long reverses = row.optional("reverses", Row::number).orElse(null);
        return new BookedTrade(row.number("id"), trade, row.money("premium"), reverses);
    }
}
