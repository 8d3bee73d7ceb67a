package io.kitahama.orders;

import io.kitahama.accounts.ClosingObjection;
import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.core.Message;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.margin.Commitment;
import io.kitahama.margin.CommitmentSource;
import io.kitahama.market.OwnOrders;
import io.kitahama.market.RulesInForce;
import io.kitahama.matching.Level;
import io.kitahama.platform.Row;
import io.kitahama.platform.Sql;
import io.kitahama.positions.Lot;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Tells margin and limits what an account's orders may yet do. An order's row is its reservation of money. */
@Component
class WorkingOrders implements CommitmentSource, ClosingObjection, OwnOrders {

    private final Sql sql;
    private final ExchangeLimits limits;
    private final RulesInForce rules;

    WorkingOrders(Sql sql, ExchangeLimits limits, RulesInForce rules) {
        this.sql = sql;
        this.limits = limits;
        this.rules = rules;
    }

    @Override
    public List<Commitment> of(AccountId account, List<Lot> lots) {
        LocalDate day = rules.tradingDay();
        return sql.list("""
                        select id, series, side, coalesce(effect, 'OPEN') as stated, quantity - filled - voided as remaining,
                            order_type, price, asked_price, twin_price, worst_limit,
                            trigger_basis, trigger_direction, trigger_level, triggered_at
                        from broker_order use index (broker_order_working)
                        where account_id = ? and status = 'WORKING' and stage <> 'AWAITING_PARENT'""", row -> commitment(row, day), account);
    }

    Commitment of(Order order) {
        return order.commitment(limits.basePrice(order.series, rules.tradingDay()));
    }

    /** As the order would stand after that amendment of its price or trigger. */
    Commitment amended(Order order, Amendment amendment) {
        OrderTerms terms = order.terms;
        Price limit = amendment.price() == null ? terms.price() : amendment.price();
        Trigger trigger = amendment.trigger() == null ? terms.trigger() : amendment.trigger();
        var prices = new OrderPrices(
                terms.type(), limit, null, terms.twinPrice(), limit, order.hasUnmetTrigger() ? trigger : null);
        return prices.commitment(
                order.id,
                order.series,
                order.side,
                order.effect(),
                order.tally.remaining(),
                limits.basePrice(order.series, rules.tradingDay()));
    }

    @Override
    public List<Level> since(Instant instant, Collection<Series> series) {
        String query = """
                select series, side, case when capped then worst_limit else price end as shown, asked_price,
                    sum(quantity - filled - voided) as unfilled
                from broker_order use index (broker_order_recent)
                where series in (%s) and (ended_at is null or ended_at >= ?) and first_request > 0
                group by series, side, shown, asked_price""".formatted(Sql.marks(series));
        return sql.list(query, WorkingOrders::levels, series, instant).stream()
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

    @Override
    public Optional<Message> toClosing(AccountId account) {
        boolean working =
                sql.exists("select id from broker_order where account_id = ? and status = 'WORKING'", account);
        return working ? Optional.of(Message.of("orders.keepAccountOpen")) : Optional.empty();
    }

    private Commitment commitment(Row row, LocalDate day) {
        Series series = row.series("series");
        Optional<Trigger> unmet = OrderStore.trigger(row)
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
