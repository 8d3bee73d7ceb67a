package io.kitahama.positions;

import io.kitahama.core.AccountId;
import io.kitahama.core.PositionSide;
import io.kitahama.core.Series;
import io.kitahama.platform.Row;
import io.kitahama.platform.Rows;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** What accounts hold in series that expire on a day, whether or not that day has been booked. */
@Repository
public class ExpiringLotStore {

    private static final String HELD = """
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

    ExpiringLotStore(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /**
     * The open lots, and those that the expiry has closed, summed by price. A reversal gives its parts back, so they
     * cancel out. A short option that lapsed is left out, as the draw passed it over.
     *
     * @param accounts none for all
     */
    public List<Holding> held(LocalDate expiryDay, Collection<Series> series, Collection<AccountId> accounts) {
        if (series.isEmpty()) {
            return List.of();
        }
        String wanted = "part.series in (:series)" + (accounts.isEmpty() ? "" : " and part.account_id in (:accounts)");
        return jdbc.sql(HELD.formatted(wanted))
                .param("series", series)
                .param("accounts", accounts)
                .param("day", expiryDay)
                .query(Rows.of(ExpiringLotStore::holding))
                .list();
    }

    private static Holding holding(Row row) {
        long quantity = row.constant("side", PositionSide.class).signed(row.number("quantity"));
        return new Holding(row.account("account_id"), row.series("series"), quantity, row.price("price"));
    }
}
