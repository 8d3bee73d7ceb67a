package io.kitahama.positions;

import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.core.Batches;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.platform.Sql;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.springframework.stereotype.Service;

/** Sums over the trades of a period, which may be too many to read one by one. */
@Service
public class TradeTotals {

    private static final int IDS_AT_ONCE = 5_000;

    /** What an account realised, before fees, on that many closed contracts of a series. */
    public record Gain(AccountId account, Series series, long quantity, Money amount) {}

    /**
     * What an account bought, or sold, of a series.
     *
     * @param points the sum of price × quantity
     */
    public record Turnover(AccountId account, Series series, Side side, long quantity, Price points) {}

    private final Sql sql;

    TradeTotals(Sql sql) {
        this.sql = sql;
    }

    public List<Gain> gains(LocalDate first, LocalDate last, AccountRange range) {
        List<LocalDate> days = Sql.days(first, last);
        String query = """
                select account_id, series, sum(quantity) as closed, sum(gain) as realised from lot_closing
                where closed_on in (%s) and account_id between ? and ?
                group by account_id, series having sum(quantity) <> 0 or sum(gain) <> 0""".formatted(Sql.marks(days));
        return sql.list(
                query,
                row -> new Gain(
                        row.account("account_id"), row.series("series"), row.number("closed"), row.money("realised")),
                days,
                range.first(),
                range.last());
    }

    /** Trades on the exchange and block trades, leaving out those that were undone. */
    public List<Turnover> turnover(LocalDate first, LocalDate last, AccountRange range) {
        List<LocalDate> days = Sql.days(first, last);
        String query = """
                select account_id, series, side, sum(quantity) as contracts, sum(price * quantity) as points
                from trade made
                where trading_day in (%s) and account_id between ? and ? and origin in ('EXCHANGE', 'BLOCK')
                  and reverses is null and not exists (select 1 from trade undoing where undoing.reverses = made.id)
                group by account_id, series, side""".formatted(Sql.marks(days));
        return sql.list(
                query,
                row -> new Turnover(
                        row.account("account_id"),
                        row.series("series"),
                        row.constant("side", Side.class),
                        row.number("contracts"),
                        row.price("points")),
                days,
                range.first(),
                range.last());
    }

    /** Which of these trades, or of the lots that they opened, have one of those origins. */
    public Set<Long> among(List<Long> ids, Set<Origin> origins) {
        Set<Long> found = new HashSet<>();
        for (List<Long> some : Batches.of(ids, IDS_AT_ONCE)) {
            String query = "select id from trade where id in (" + Sql.marks(some) + ") and origin in ("
                    + Sql.marks(origins) + ")";
            found.addAll(sql.list(query, row -> row.number("id"), some, origins));
        }
        return found;
    }
}
