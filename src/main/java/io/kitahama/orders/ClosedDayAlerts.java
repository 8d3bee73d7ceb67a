package io.kitahama.orders;

import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.core.Side;
import io.kitahama.market.Quotes;
import io.kitahama.market.RulesInForce;
import io.kitahama.platform.Sql;
import java.time.LocalDate;
import java.util.List;
import org.springframework.stereotype.Component;

/** Puts before staff the forced trades that a deadline on a day that did not open has caused. */
@Component
public class ClosedDayAlerts {

    private final Sql sql;
    private final OrderStore store;
    private final Quotes quotes;
    private final RulesInForce rules;
    private final TradingAlerts alerts;

    ClosedDayAlerts(Sql sql, OrderStore store, Quotes quotes, RulesInForce rules, TradingAlerts alerts) {
        this.sql = sql;
        this.store = store;
        this.quotes = quotes;
        this.rules = rules;
        this.alerts = alerts;
    }

    /** One alert for a liquidation that has traded, with what its trades have cost the customer at current prices. */
    public void raise(long liquidationId, LocalDate closedDay) {
        List<Execution> fills = sql.list(
                "select * from execution where family_id = ? and undone_by is null order by id",
                Execution::of,
                -liquidationId);
        if (fills.isEmpty()) {
            return;
        }
        Money cost = fills.stream().map(this::cost).reduce(Money.ZERO, Money::plus);
        long contracts = fills.stream().mapToLong(Execution::quantity).sum();
        Message what = Message.of(
                "orders.alert.closedDay",
                closedDay,
                contracts,
                rules.denomination().format(cost));
        alerts.raise(
                Alert.Kind.FORCED_ON_CLOSED_DAY,
                Long.toString(liquidationId),
                store.find(fills.get(0).orderId()).orElseThrow(),
                what);
    }

    private Money cost(Execution fill) {
        Price now = quotes.currentPrice(fill.series()).orElse(fill.price());
        long bought = fill.side() == Side.BUY ? fill.quantity() : -fill.quantity();
        return rules.current()
                .product(fill.series())
                .value(fill.price().minus(now), bought)
                .plus(fill.fee());
    }
}
