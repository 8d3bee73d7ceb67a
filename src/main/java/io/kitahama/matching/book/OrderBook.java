package io.kitahama.matching.book;

import io.kitahama.core.Price;
import io.kitahama.core.Side;
import io.kitahama.matching.Level;
import io.kitahama.matching.Order;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/** The limit orders of one series (板): best price first, then customers before the house, then by time. */
public final class OrderBook {

    /** One side. An order is its own key, which a fill leaves in place. */
    private record Half(NavigableMap<Order, Order> orders, NavigableMap<Price, Long> quantities) {

        static Half bestFirst(Comparator<Price> prices) {
            Comparator<Order> priority = Comparator.comparing(OrderBook::priceOf, prices)
                    .thenComparing(Order::owner)
                    .thenComparingLong(Order::arrival);
            return new Half(new TreeMap<>(priority), new TreeMap<>(prices));
        }

        void count(Price price, long change) {
            quantities.merge(price, change, (was, more) -> was + more == 0 ? null : was + more);
        }
    }

    private final Half bids = Half.bestFirst(Comparator.reverseOrder());
    private final Half asks = Half.bestFirst(Comparator.naturalOrder());

    public static Price priceOf(Order order) {
        return Objects.requireNonNull(order.limit(), "A market order has no place in the book");
    }

    void add(Order order) {
        Half half = half(order.side());
        half.orders().put(order, order);
        half.count(priceOf(order), order.remaining());
    }

    /** Takes out the order in whatever state the book has it, if it has it. */
    void remove(Order order) {
        Half half = half(order.side());
        Order removed = half.orders().remove(order);
        if (removed != null) {
            half.count(priceOf(removed), -removed.remaining());
        }
    }

    public Optional<Order> best(Side side) {
        NavigableMap<Order, Order> orders = half(side).orders();
        return orders.isEmpty() ? Optional.empty() : Optional.of(orders.firstKey());
    }

    /** In priority. */
    Collection<Order> orders(Side side) {
        return Collections.unmodifiableCollection(half(side).orders().values());
    }

    /** The best prices of a side, with the quantity at each. */
    public List<Level> depth(Side side, int levels) {
        return half(side).quantities().entrySet().stream()
                .limit(levels)
                .map(level -> new Level(level.getKey(), level.getValue()))
                .toList();
    }

    private Half half(Side side) {
        return side == Side.BUY ? bids : asks;
    }
}
