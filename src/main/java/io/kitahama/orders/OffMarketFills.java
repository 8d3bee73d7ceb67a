package io.kitahama.orders;

import io.kitahama.access.Actor;
import io.kitahama.accounts.ClosingObjection;
import io.kitahama.accounts.Encumbrance;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.margin.HeldGains;
import io.kitahama.market.CurrentPrice;
import io.kitahama.market.CurrentPrices;
import io.kitahama.market.RulesInForce;
import io.kitahama.platform.BackgroundWork;
import io.kitahama.platform.Sql;
import io.kitahama.rulebook.Product;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.springframework.stereotype.Component;

/**
 * Alerts staff to each fill past the collar, and holds back what an account gained by it until they have reviewed it.
 * Otherwise two customers could move money from one who will not pay to one who withdraws it.
 */
@Component
class OffMarketFills implements HeldGains, Encumbrance, ClosingObjection, BackgroundWork {

    /** A fill can arrive before the quotes of the gap that caused it. */
    private static final Duration QUOTES_CATCH_UP = Duration.ofSeconds(10);

    private final Sql sql;
    private final Clock clock;
    private final RulesInForce rules;
    private final CurrentPrices prices;
    private final TradingAlerts alerts;

    OffMarketFills(Sql sql, Clock clock, RulesInForce rules, CurrentPrices prices, TradingAlerts alerts) {
        this.sql = sql;
        this.clock = clock;
        this.rules = rules;
        this.prices = prices;
        this.alerts = alerts;
    }

    /** In the transaction that books the fill, so that its gain is never free. */
    void inspect(Order order, Execution fill) {
        missedPrice(fill).ifPresent(fair -> {
            Product product = rules.current().product(fill.series());
            Money gain =
                    product.value(fair.minus(fill.price()), fill.side().opens().signed(fill.quantity()));
            Message what = Message.of(
                    gain.isPositive() ? "orders.alert.offMarket.gain" : "orders.alert.offMarket.loss",
                    fill.quantity(),
                    fill.series().toString(),
                    fill.price().toString(),
                    product.ticks(fill.tradingDay()).nearest(fair).toString(),
                    rules.denomination().format(gain.max(gain.negated())));
            alerts.raise(Alert.Kind.OFF_MARKET, subject(fill), order, what, gain.atLeastZero());
        });
    }

    /** The venue has taken the fill back, and its gain with it. */
    void undone(Execution fill) {
        sql.update("update order_alert set held_gain = 0 where kind = 'OFF_MARKET' and subject = ?", subject(fill));
    }

    @Override
    public Money of(AccountId account) {
        return Money.of(sql.number(
                "select sum(held_gain) from order_alert use index (order_alert_by_account) where account_id = ? and reviewed_at is null",
                account));
    }

    @Override
    public String condition() {
        return """
                exists (select 1 from order_alert use index (order_alert_by_account)
                        where account_id = customer.account_id and reviewed_at is null and held_gain > 0)""";
    }

    /** Closing an account hands over all its margin cash. */
    @Override
    public Optional<Message> toClosing(AccountId account) {
        return Optional.of(of(account))
                .filter(Money::isPositive)
                .map(held -> Message.of(
                        "margin.held.underReview", rules.denomination().format(held)));
    }

    /** Closes the alert on a fill that the outside market has confirmed within seconds. */
    @Override
    public void poll() {
        record Recent(long alert, Execution fill) {}
        String query = """
                select alert.id as alert_id, execution.*
                from order_alert alert
                join broker_order on broker_order.id = alert.order_id
                join execution on execution.family_id = coalesce(-liquidation_id, parent_id, broker_order.id)
                    and alert.subject = concat(execution.order_id, ' ', execution.execution_id)
                where alert.reviewed_at is null and alert.kind = 'OFF_MARKET' and alert.raised_at >= ?""";
        Instant since = clock.instant().minus(QUOTES_CATCH_UP);
        for (Recent recent : sql.list(query, row -> new Recent(row.number("alert_id"), Execution.of(row)), since)) {
            if (missedPrice(recent.fill()).isEmpty()) {
                alerts.close(
                        recent.alert(),
                        Actor.system(),
                        Message.of("orders.alert.offMarket.confirmed").toString());
            }
        }
    }

    /** The current price, if the fill is past its collar. */
    private Optional<Price> missedPrice(Execution fill) {
        return prices.of(fill.series())
                .map(CurrentPrice::price)
                .filter(fair -> !rules.current()
                        .collar(fill.series(), fill.tradingDay(), fair)
                        .contains(fill.price()));
    }

    private static String subject(Execution fill) {
        return fill.orderId() + " " + fill.executionId();
    }
}
