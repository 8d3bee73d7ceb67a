package io.kitahama.positions.lots;

import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.core.PositionSide;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.platform.Bulk;
import io.kitahama.platform.Row;
import io.kitahama.platform.Rows;
import io.kitahama.positions.Holding;
import io.kitahama.positions.Lot;
import io.kitahama.positions.OpenInterest;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import lombok.RequiredArgsConstructor;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.core.simple.JdbcClient.StatementSpec;
import org.springframework.stereotype.Repository;

/**
 * Reads lots without their reservations.
 *
 * <p>A past day's lots are today's that were open by then, and the parts that have closed since. One statement reads
 * both, so customers may trade meanwhile.
 */
@Repository
@RequiredArgsConstructor
public class LotQueryStore {

    private static final String OPEN = "select " + LotStore.COLUMNS + " from lot where ";
    private static final String IN_RANGE = "account_id between :first and :last";
    private static final String OF_ACCOUNTS = "account_id in (:accounts)";

    /** Takes the columns, then a further condition. */
    private static final String AT_END_OF_DAY = """
            select %1$s from lot where trading_day <= :day and %2$s
            union all
            select %1$s from lot_closing use index (lot_closing_by_day)
            where closed_on > :day and %2$s and trading_day <= :day""";

    private static final String INTO_EXPIRY = """
            select account_id, series, side, price, sum(quantity) as quantity from (
                select account_id, series, side, price, quantity from lot part where %1$s
                union all
                select part.account_id, part.series, part.side, part.price, part.quantity
                from lot_closing part join trade on trade.id = part.trade_id
                where part.closed_on >= :day and %1$s
                and (trade.origin in ('FINAL_SETTLEMENT', 'EXERCISE', 'ASSIGNMENT')
                    or (trade.origin = 'LAPSE' and part.side = 'LONG'))
            ) parts group by account_id, series, side, price""";

    private final JdbcClient jdbc;
    private final Bulk bulk;

    public List<Lot> of(Collection<AccountId> accounts) {
        if (accounts.isEmpty()) {
            return List.of();
        }
        return lots(jdbc.sql(OPEN + OF_ACCOUNTS).param("accounts", accounts));
    }

    public void stream(AccountRange range, Consumer<Lot> consumer) {
        bulk.streaming(OPEN + IN_RANGE + " order by account_id, id")
                .paramSource(range)
                .query(Rows.each(row -> consumer.accept(LotStore.lot(row))));
    }

    public List<Lot> inSeries(Collection<Series> series, AccountRange range) {
        if (series.isEmpty()) {
            return List.of();
        }
        return lots(jdbc.sql(OPEN + IN_RANGE + " and series in (:series) order by account_id, id")
                .param("first", range.first())
                .param("last", range.last())
                .param("series", series));
    }

    public List<Lot> partsAtEndOf(LocalDate day, AccountRange range) {
        return lots(atEndOf(day, IN_RANGE).param("first", range.first()).param("last", range.last()));
    }

    public List<Lot> partsAtEndOf(LocalDate day, Collection<AccountId> accounts) {
        return accounts.isEmpty() ? List.of() : lots(atEndOf(day, OF_ACCOUNTS).param("accounts", accounts));
    }

    public List<Lot> partsAtEndOf(LocalDate day, Series series, PositionSide side) {
        return lots(atEndOf(day, "series = :series and side = :side")
                .param("series", series)
                .param("side", side));
    }

    public void streamAtEndOf(LocalDate day, AccountRange range, Consumer<Holding> consumer) {
        String columns =
                "account_id, series, case when side = 'LONG' then quantity else -quantity end as contracts, price";
        bulk.streaming(AT_END_OF_DAY.formatted(columns, IN_RANGE))
                .param("day", day)
                .param("first", range.first())
                .param("last", range.last())
                .query(Rows.each(row -> consumer.accept(holding(row))));
    }

    public List<Holding> heldIntoExpiry(LocalDate day, Collection<Series> series, Collection<AccountId> accounts) {
        String wanted = "part.series in (:series)" + (accounts.isEmpty() ? "" : " and part.account_id in (:accounts)");
        return jdbc.sql(INTO_EXPIRY.formatted(wanted))
                .param("series", series)
                .param("accounts", accounts)
                .param("day", day)
                .query(Rows.of(row -> new Holding(
                        row.account("account_id"),
                        row.series("series"),
                        row.constant("side", PositionSide.class).signed(row.number("quantity")),
                        row.price("price"))))
                .list();
    }

    public List<Series> seriesHeld() {
        return series(jdbc.sql("select distinct series from lot"));
    }

    public List<Series> seriesHeldOn(PositionSide side, Collection<Series> series) {
        if (series.isEmpty()) {
            return List.of();
        }
        return series(jdbc.sql("select distinct series from lot where series in (:series) and side = :side")
                .param("series", series)
                .param("side", side));
    }

    public List<Series> seriesHeldSince(LocalDate day) {
        return series(
                jdbc.sql("select distinct series from lot union select series from lot_closing where closed_on > :day")
                        .param("day", day));
    }

    public List<OpenInterest> openInterestAtEndOf(LocalDate day) {
        String sums = """
                sum(case when side = 'LONG' then quantity else 0 end) as longs,
                sum(case when side = 'SHORT' then quantity else 0 end) as shorts""";
        return jdbc.sql("""
                select series, sum(longs) as longs, sum(shorts) as shorts from (
                    select series, %1$s from lot use index () where trading_day <= :day group by series
                    union all
                    select series, %1$s from lot_closing where closed_on > :day and trading_day <= :day group by series
                ) parts group by series having sum(longs) <> 0 or sum(shorts) <> 0""".formatted(sums))
                .param("day", day)
                .query(Rows.of(OpenInterest.class))
                .list();
    }

    private StatementSpec atEndOf(LocalDate day, String condition) {
        return jdbc.sql(AT_END_OF_DAY.formatted(LotStore.COLUMNS, condition)).param("day", day);
    }

    private static List<Lot> lots(StatementSpec query) {
        return query.query(Rows.of(LotStore::lot)).list();
    }

    private static List<Series> series(StatementSpec query) {
        return query.query(Rows.of(row -> row.series("series"))).list();
    }

    private static Holding holding(Row row) {
        Series series = row.series("series");
        Price price = series.isFuture() ? row.price("price") : Price.ZERO;
        return new Holding(row.account("account_id"), series, row.number("contracts"), price);
    }
}
