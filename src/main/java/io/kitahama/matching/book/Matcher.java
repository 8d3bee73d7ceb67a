package io.kitahama.matching.book;

import io.kitahama.core.Price;
import io.kitahama.core.Side;
import io.kitahama.matching.Order;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Pairs the orders of one series, continuously (ザラバ) or at one price. It knows nothing of the time of day. */
public final class Matcher {

    /** Hears of each match, with both orders as they stand after it. */
    public interface Listener {
        void traded(Order first, Order second, long quantity, Price price);
    }

    private final OrderBook book = new OrderBook();
    private final Map<String, Order> working = new HashMap<>();
    private final List<Order> makers = new ArrayList<>();
    private final Listener listener;
    private boolean closing;

    public Matcher(Listener listener) {
        this.listener = listener;
    }

    public OrderBook book() {
        return book;
    }

    /** Whether it holds nothing but the market maker's quote. */
    public boolean isIdle() {
        return working.isEmpty();
    }

    public Optional<Order> find(String id) {
        return Optional.ofNullable(working.get(id));
    }

    public long makersRemaining(Side side) {
        return makers.stream()
                .filter(order -> order.side() == side)
                .mapToLong(Order::remaining)
                .sum();
    }

    /** Keeps an order, or its later state. Market orders and orders for the close wait outside the book. */
    public void hold(Order order) {
        remove(order);
        if (order.remaining() == 0) {
            return;
        }
        if (order.isMakers()) {
            makers.add(order);
        } else {
            working.put(order.id(), order);
        }
        if (order.limit() != null && takesPart(order)) {
            book.add(order);
        }
    }

    public void remove(Order order) {
        if (order.isMakers()) {
            makers.removeIf(quoted -> quoted.side() == order.side());
        } else {
            working.remove(order.id());
        }
        if (order.limit() != null) {
            book.remove(order);
        }
    }

    /** Takes out the orders that match, earliest first. */
    public List<Order> removeAll(Predicate<Order> which) {
        List<Order> removed = inTimeOrder(which);
        removed.forEach(this::remove);
        return removed;
    }

    public void withdrawMaker() {
        List.copyOf(makers).forEach(this::remove);
    }

    /** Trades an incoming order at the resting orders' prices, as far as they are allowed. Returns what is left. */
    public Order match(Order incoming, Predicate<Price> allowed) {
        Order left = incoming;
        while (left.remaining() > 0) {
            Order resting = nextFor(left);
            if (resting == null || !allowed.test(OrderBook.priceOf(resting))) {
                break;
            }
            long quantity = Math.min(left.remaining(), resting.remaining());
            left = afterFill(left, quantity);
            Order met = afterFill(resting, quantity);
            hold(met);
            listener.traded(met, left, quantity, OrderBook.priceOf(resting));
        }
        return left;
    }

    /** The resting order that an incoming one would meet next. The maker never trades with itself. */
    public @Nullable Order nextFor(Order incoming) {
        return book.best(incoming.side().opposite())
                .filter(resting -> takes(incoming, OrderBook.priceOf(resting)))
                .filter(resting -> !(resting.isMakers() && incoming.isMakers()))
                .orElse(null);
    }

    public boolean canFill(Order incoming, Predicate<Price> allowed) {
        long wanted = incoming.remaining();
        for (Order resting : book.orders(incoming.side().opposite())) {
            Price price = OrderBook.priceOf(resting);
            if (wanted <= 0 || !takes(incoming, price) || !allowed.test(price)) {
                break;
            }
            wanted -= resting.remaining();
        }
        return wanted <= 0;
    }

    /** Lets the orders for the close take part, or shuts them out again. */
    public void setClosing(boolean admitted) {
        closing = admitted;
        inTimeOrder(Order::atClose).forEach(this::hold);
    }

    /**
     * The auction's price. Article 8 finds none unless limit orders cross; in a market as thin as this one, market
     * orders would then always lapse, so the maker's quote supplies the price for them.
     */
    public Optional<Price> auctionPrice(Price reference) {
        return Auction.price(book, reference).or(this::priceForMarketOrders);
    }

    private Optional<Price> priceForMarketOrders() {
        long buying = remaining(marketOrders(Side.BUY));
        long selling = remaining(marketOrders(Side.SELL));
        Side wanted = buying >= selling ? Side.SELL : Side.BUY;
        if (buying + selling == 0 || makersRemaining(wanted) == 0) {
            return Optional.empty();
        }
        return book.best(wanted).map(OrderBook::priceOf);
    }

    /** Article 8(3): limit orders with each other, market orders with each other, then what is left of both. */
    public void uncross(Price price) {
        pair(limitOrders(Side.BUY, price), limitOrders(Side.SELL, price), price);
        pair(marketOrders(Side.BUY), marketOrders(Side.SELL), price);
        pair(marketOrders(Side.BUY), limitOrders(Side.SELL, price), price);
        pair(limitOrders(Side.BUY, price), marketOrders(Side.SELL), price);
    }

    private void pair(List<Order> buys, List<Order> sells, Price price) {
        int nextBuy = 0;
        int nextSell = 0;
        while (nextBuy < buys.size() && nextSell < sells.size()) {
            Order buy = buys.get(nextBuy);
            Order sell = sells.get(nextSell);
            if (buy.isMakers() && sell.isMakers()) {
                return;
            }
            long quantity = Math.min(buy.remaining(), sell.remaining());
            buy = afterFill(buy, quantity);
            sell = afterFill(sell, quantity);
            hold(buy);
            hold(sell);
            listener.traded(buy, sell, quantity, price);
            buys.set(nextBuy, buy);
            sells.set(nextSell, sell);
            nextBuy += buy.remaining() == 0 ? 1 : 0;
            nextSell += sell.remaining() == 0 ? 1 : 0;
        }
    }

    private List<Order> limitOrders(Side side, Price price) {
        return new ArrayList<>(book.orders(side).stream()
                .takeWhile(order -> takes(order, price))
                .toList());
    }

    private List<Order> marketOrders(Side side) {
        List<Order> orders = inTimeOrder(order -> order.side() == side && order.limit() == null && takesPart(order));
        orders.sort(Comparator.comparing(Order::owner));
        return orders;
    }

    private boolean takesPart(Order order) {
        return closing || !order.atClose();
    }

    private List<Order> inTimeOrder(Predicate<Order> which) {
        return new ArrayList<>(working.values().stream()
                .filter(which)
                .sorted(Comparator.comparingLong(Order::arrival))
                .toList());
    }

    private static long remaining(List<Order> orders) {
        return orders.stream().mapToLong(Order::remaining).sum();
    }

    /** Whether the order may trade at this price. */
    private static boolean takes(Order order, Price price) {
        return order.limit() == null || !order.side().isWorse(price, order.limit());
    }

    private static Order afterFill(Order order, long traded) {
        return new Order(
                order.id(),
                order.series(),
                order.side(),
                order.limit(),
                order.quantity(),
                order.condition(),
                order.atClose(),
                order.owner(),
                order.filled() + traded,
                order.arrival());
    }
}
