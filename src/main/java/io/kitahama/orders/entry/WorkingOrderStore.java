package io.kitahama.orders.entry;

import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.margin.Commitment;
import io.kitahama.market.OwnOrders;
import io.kitahama.matching.Level;
import io.kitahama.orders.ExchangeLimits;
import io.kitahama.orders.OrderType;
import io.kitahama.orders.Trigger;
import io.kitahama.orders.lifecycle.OrderRows;
import io.kitahama.platform.Row;
import io.kitahama.platform.Rows;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Reads only the columns of live orders that margin and current prices need. */
@Repository
@RequiredArgsConstructor
class WorkingOrderStore implements OwnOrders {

    private final JdbcClient jdbc;
    private final ExchangeLimits limits;

    /** What an account's orders may yet do on that trading day. */
    List<Commitment> commitments(AccountId account, LocalDate day) {
        return jdbc.sql("""
                select id, series, side, coalesce(effect, 'OPEN') as stated, quantity - filled - voided as remaining,
                    order_type, price, asked_price, twin_price, worst_limit,
                    trigger_basis, trigger_direction, trigger_level, triggered_at
                from broker_order use index (broker_order_working)
                where account_id = :account and status = 'WORKING' and stage <> 'AWAITING_PARENT'""")
                .param("account", account)
                .query(Rows.of(row -> commitment(row, day)))
                .list();
    }

    boolean hasAny(AccountId account) {
        return jdbc.sql("select id from broker_order where account_id = :account and status = 'WORKING' limit 1")
                .param("account", account)
                .query(Long.class)
                .optional()
                .isPresent();
    }

    @Override
    public List<Level> since(Instant instant, Collection<Series> series) {
        return jdbc
                .sql("""
                select series, side, case when capped then worst_limit else price end as shown, asked_price,
                    sum(quantity - filled - voided) as unfilled
                from broker_order use index (broker_order_recent)
                where series in (:series) and (ended_at is null or ended_at >= :since) and first_request > 0
                group by series, side, shown, asked_price""")
                .param("series", series)
                .param("since", instant)
                .query(Rows.of(WorkingOrderStore::levels))
                .list()
                .stream()
                .flatMap(List::stream)
                .toList();
    }

    /** Until an amendment is confirmed, the venue may show either limit. */
    private static List<Level> levels(Row row) {
        var standing = new Level(
                row.series("series"), row.constant("side", Side.class), price(row, "shown"), row.number("unfilled"));
        Price asked = price(row, "asked_price");
        if (asked == null || asked.equals(standing.limit())) {
            return List.of(standing);
        }
        return List.of(standing, new Level(standing.series(), standing.side(), asked, standing.unfilled()));
    }

    private Commitment commitment(Row row, LocalDate day) {
        Series series = row.series("series");
        Optional<Trigger> unmet = OrderRows.trigger(row)
                .filter(trigger -> row.optional("triggered_at", Row::instant).isEmpty());
        var prices = new OrderPrices(
                row.constant("order_type", OrderType.class),
                price(row, "price"),
                price(row, "asked_price"),
                price(row, "twin_price"),
                price(row, "worst_limit"),
                unmet.orElse(null));
        return prices.commitment(
                row.number("id"),
                series,
                row.constant("side", Side.class),
                row.constant("stated", Effect.class),
                row.number("remaining"),
                unmet.flatMap(trigger -> limits.basePrice(series, day)));
    }

    private static @Nullable Price price(Row row, String column) {
        return row.optional(column, Row::price).orElse(null);
    }
}
