package io.kitahama.matching.book;

import io.kitahama.core.Price;
import io.kitahama.core.Side;
import io.kitahama.matching.Level;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Finds the one price at which an auction (板寄せ) uncrosses the limit orders, as TFX Article 8(3)(1) has it. */
final class Auction {

    private Auction() {}

    /**
     * The price nearest the reference at which the book crosses, every higher bid fills and every lower offer fills.
     *
     * <p>The cumulative quantities change only at the orders' own prices, so the prices that qualify run without a
     * gap from one order's price to another's, and the ticks between need no visit.
     *
     * @param reference on a tick
     */
    static Optional<Price> price(OrderBook book, Price reference) {
        List<Level> bids = book.depth(Side.BUY, Integer.MAX_VALUE);
        Map<Price, Long> bidAt = byPrice(bids);
        Map<Price, Long> offeredAt = byPrice(book.depth(Side.SELL, Integer.MAX_VALUE));
        SortedSet<Price> prices = new TreeSet<>(bidAt.keySet());
        prices.addAll(offeredAt.keySet());

        SortedSet<Price> qualifying = new TreeSet<>();
        long bidAtOrAbove = bids.stream().mapToLong(Level::quantity).sum();
        long offeredBelow = 0;
        for (Price price : prices) {
            long bidAbove = bidAtOrAbove - bidAt.getOrDefault(price, 0L);
            long offeredAtOrBelow = offeredBelow + offeredAt.getOrDefault(price, 0L);
            boolean crosses = bidAtOrAbove > 0 && offeredAtOrBelow > 0;
            if (crosses && offeredAtOrBelow >= bidAbove && bidAtOrAbove >= offeredBelow) {
                qualifying.add(price);
            }
            bidAtOrAbove = bidAbove;
            offeredBelow = offeredAtOrBelow;
        }
        if (qualifying.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(reference.max(qualifying.first()).min(qualifying.last()));
    }

    private static Map<Price, Long> byPrice(List<Level> levels) {
        return levels.stream().collect(Collectors.toMap(Level::price, Level::quantity));
    }
}
