package io.kitahama.orders.fills;

import io.kitahama.core.Message;
import io.kitahama.orders.Alert;
import io.kitahama.orders.Execution;
import io.kitahama.orders.OrderOrigin;
import io.kitahama.orders.alerts.AlertStore;
import io.kitahama.orders.lifecycle.Order;
import io.kitahama.orders.lifecycle.OrderStore;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/** Looks at each fill for patterns of unfair trading. It raises alerts, and never stops a trade. */
@Component
@RequiredArgsConstructor
public class Surveillance {

    private static final Duration WALK_WINDOW = Duration.ofMinutes(5);
    private static final int ORDERS_IN_A_WALK = 4;
    private static final int MOST_FILLS_READ = 50;

    private final OrderStore store;
    private final AlertStore alerts;
    private final ExecutionStore executions;

    /** The fill is already stored. A forced order is none of the customer's doing, and is passed over. */
    public void inspect(Order order, Execution fill) {
        if (order.origin() == OrderOrigin.FORCED) {
            return;
        }
        List<Execution> recent =
                executions.recent(order.account(), order.series(), fill.at().minus(WALK_WINDOW), MOST_FILLS_READ);
        if (recent.stream().anyMatch(other -> isOtherSideOf(fill, other))) {
            raise(Alert.Kind.SELF_TRADE, order, fill, "orders.alert.selfTrade");
        }
        if (ordersInWalk(fill, recent) >= ORDERS_IN_A_WALK) {
            raise(Alert.Kind.WALKING_THE_PRICE, order, fill, "orders.alert.walk." + fill.side());
        }
        if (order.origin() == OrderOrigin.HOUSE && store.customerWasWaitingFor(fill)) {
            raise(Alert.Kind.HOUSE_AHEAD, order, fill, "orders.alert.houseAhead");
        }
    }

    /** A venue does not name the other side, but both sides of a match have its time and price. */
    private static boolean isOtherSideOf(Execution fill, Execution other) {
        return other.side() != fill.side()
                && other.at().equals(fill.at())
                && other.price().equals(fill.price());
    }

    /** How many orders in a row, ending with this fill's, each bought higher or each sold lower than the last. */
    private static int ordersInWalk(Execution fill, List<Execution> newestFirst) {
        Set<Long> orders = new HashSet<>(Set.of(fill.orderId()));
        Execution later = fill;
        for (Execution earlier : newestFirst) {
            if (orders.add(earlier.orderId())) {
                boolean stepped = fill.side().isWorse(later.price(), earlier.price());
                if (earlier.side() != fill.side() || !stepped) {
                    return orders.size() - 1;
                }
                later = earlier;
            }
        }
        return orders.size();
    }

    /** One alert of a kind for an account, series and trading day. */
    private void raise(Alert.Kind kind, Order order, Execution fill, String messageKey) {
        String subject = order.account() + " " + order.series() + " " + fill.tradingDay();
        alerts.raise(
                kind,
                subject,
                order,
                Message.of(messageKey, order.series().toString(), fill.price().toString()));
    }
}
