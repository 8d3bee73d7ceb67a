package io.kitahama.orders;

import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.market.RulesInForce;
import io.kitahama.orders.fills.ExecutionStore;
import io.kitahama.orders.lifecycle.Order;
import io.kitahama.orders.lifecycle.OrderStore;
import io.kitahama.orders.lifecycle.OrderViews;
import io.kitahama.orders.lifecycle.Timetable;
import io.kitahama.orders.outbox.MessageRate;
import io.kitahama.orders.outbox.OrderOutbox;
import io.kitahama.orders.routing.OrderKeeper;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Service;

/** What a liquidation does to the orders of many accounts at once. The caller has locked them all. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class ForcedOrders {
    /** The share of the venue's message rate that is left to customers. */
    private static final int PERCENT_KEPT = 20;

    /** After this its price is stale. It is then cancelled, and no longer sent if it has not left. */
    private static final Duration STALE_AFTER = Duration.ofSeconds(30);

    /** A FAK limit order that closes free lots. */
    public record Ticket(long liquidationId, AccountId account, Series series, Side side, long quantity, Price limit) {}

    public record Fill(Instant executedAt, Series series, Side side, long quantity, Price price, Money fee) {}

    private final OrderStore store;
    private final ExecutionStore executions;
    private final OrderKeeper keeper;
    private final OrderOutbox outbox;
    private final MessageRate rate;
    private final RulesInForce rules;
    private final Clock clock;
    private final OrderMetrics metrics;

    /** The fills of a liquidation that stand, oldest first. */
    public List<Fill> fills(long liquidationId) {
        return executions.forced(liquidationId);
    }

    /** How many requests may leave now. */
    public int allowance() {
        return rate.available(PERCENT_KEPT);
    }

    /** Whether this instance can reach the venue. */
    public boolean venueIsUp() {
        return outbox.venueIsUp();
    }

    /** The pending and working orders of those accounts that have any, oldest first. */
    public Map<AccountId, List<OrderView>> live(Collection<AccountId> accounts) {
        return store.live(accounts).stream().map(OrderViews::of).collect(Collectors.groupingBy(OrderView::account));
    }

    /** Cancels these orders. One at the venue keeps its lots until the venue confirms, and is asked for until then. */
    public void cancel(List<Long> orderIds) {
        if (!orderIds.isEmpty()) {
            Instant now = clock.instant();
            keeper.changeAllLocked(orderIds, orders -> orders.forEach(order -> order.cancel(Ending.LIQUIDATION, now)));
        }
    }

    /** Their markets must be trading. They get rising ids in the order given, and leave in that order on the commit. */
    public void place(List<Ticket> tickets) {
        Instant now = clock.instant();
        keeper.addClosing(tickets.stream().map(ticket -> order(ticket, now)).toList());
        metrics.forced(tickets.size());
    }

    private Order order(Ticket ticket, Instant now) {
        var timetable = new Timetable(rules.current(), ticket.series());
        OrderTerms terms = OrderTerms.limit(ticket.limit()).with(Condition.FAK);
        OrderTicket closing = OrderTicket.close(ticket.series(), ticket.side(), ticket.quantity(), terms);
        Order order = Order.of(ticket.account(), OrderOrigin.FORCED, closing, timetable, now);
        order.placement()
                .beginFor(ticket.liquidationId(), timetable.session(now).close(), now.plus(STALE_AFTER));
        return order;
    }
}
