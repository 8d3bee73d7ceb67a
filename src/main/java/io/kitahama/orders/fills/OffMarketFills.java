package io.kitahama.orders.fills;

import io.kitahama.access.Actor;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.market.CurrentPrice;
import io.kitahama.market.CurrentPrices;
import io.kitahama.market.RulesInForce;
import io.kitahama.orders.Alert;
import io.kitahama.orders.Execution;
import io.kitahama.orders.alerts.AlertRepository;
import io.kitahama.orders.alerts.AlertStore;
import io.kitahama.orders.lifecycle.Order;
import io.kitahama.platform.BackgroundWork;
import io.kitahama.platform.Transactions;
import io.kitahama.rulebook.Product;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/**
 * Alerts staff to each fill past the collar, and holds back what an account gained by it until they have reviewed it.
 * Otherwise two customers could move money from one who will not pay to one who withdraws it.
 */
@Component
@RequiredArgsConstructor
public class OffMarketFills implements BackgroundWork {

    /** A fill can arrive before the quotes of the gap that caused it. */
    private static final Duration QUOTES_CATCH_UP = Duration.ofSeconds(10);

    private final Clock clock;
    private final RulesInForce rules;
    private final CurrentPrices prices;
    private final AlertStore alerts;
    private final AlertRepository raised;
    private final ExecutionStore executions;
    private final Transactions transactions;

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
        alerts.releaseGain(subject(fill));
    }

    /** Closes the alert on a fill that the outside market has confirmed within seconds. */
    @Override
    public void poll() {
        String finding = Message.of("orders.alert.offMarket.confirmed").toString();
        for (ExecutionStore.Flagged recent :
                executions.offMarket(clock.instant().minus(QUOTES_CATCH_UP))) {
            if (missedPrice(recent.fill()).isEmpty()) {
                transactions.run(() -> raised.lock(recent.alertId()).close(Actor.system(), finding, clock.instant()));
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
