package io.kitahama.market;

import io.kitahama.core.Batches;
import io.kitahama.core.Series;
import io.kitahama.platform.Installation;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Component;
import org.springframework.util.function.SingletonSupplier;

/**
 * The evidence for current prices. A feed's quotes wait here until they have been compared with the firm's orders,
 * which takes a query, so a live server does that for many at once and at most four times a second.
 */
@Component
class OutsideQuotes {
    private static final long NANOS_BETWEEN_SIFTS = Duration.ofMillis(250).toNanos();
    private static final int SERIES_AT_ONCE = 1_000;

    /** An order can end in the books before the feed has stopped showing it. */
    private static final Duration FEED_LAG = Duration.ofSeconds(10);

    /** A series' first quote, as after a restart, can show a trade from this long ago. */
    private static final Duration OLDEST_TRADE = Duration.ofDays(1);

    private final boolean live;
    private final Supplier<Optional<OutsideMarket>> venue;
    private final Supplier<Optional<OwnOrders>> ownOrders;
    private final Map<Series, Quote> waiting = new ConcurrentHashMap<>();
    private final Map<Series, SiftedQuote> sifted = new ConcurrentHashMap<>();
    private final AtomicLong changes = new AtomicLong();
    private volatile long nextSift = System.nanoTime();

    OutsideQuotes(Installation installation, ObjectProvider<OutsideMarket> venue, ObjectProvider<OwnOrders> ownOrders) {
        this.live = installation.isLive();
        this.venue = SingletonSupplier.of(() -> Optional.ofNullable(venue.getIfAvailable()));
        this.ownOrders = SingletonSupplier.of(() -> Optional.ofNullable(ownOrders.getIfAvailable()));
    }

    void add(Quote fromFeed) {
        waiting.put(fromFeed.series(), fromFeed);
    }

    /** Takes in the quotes that wait, if it is time to. The number rises whenever any outside quote has changed. */
    long revision() {
        if (!waiting.isEmpty() && (!live || System.nanoTime() - nextSift >= 0)) {
            sift();
        }
        return changes.get() + venue.get().map(OutsideMarket::revision).orElse(0L);
    }

    /** The later of the feed's and the venue's own. */
    Optional<OutsideQuote> of(Series series) {
        Optional<OutsideQuote> fed = Optional.ofNullable(sifted.get(series)).map(SiftedQuote::outside);
        return venue.get()
                .flatMap(market -> market.outsideQuote(series))
                .filter(own -> fed.isEmpty() || own.at().isAfter(fed.get().at()))
                .or(() -> fed);
    }

    /** It takes no lock, as callers hold accounts' locks and connections. Two at once come to the same. */
    void sift() {
        nextSift = System.nanoTime() + NANOS_BETWEEN_SIFTS;
        Batches.of(List.copyOf(waiting.values()), SERIES_AT_ONCE).forEach(this::sift);
    }

    private void sift(List<Quote> quotes) {
        Map<Series, List<OwnOrders.Level>> own = ownOrdersIn(quotes, FEED_LAG);
        Map<Series, List<OwnOrders.Level>> earlier = ownOrdersIn(
                quotes.stream()
                        .filter(quote -> !sifted.containsKey(quote.series()))
                        .toList(),
                OLDEST_TRADE);
        for (Quote quote : quotes) {
            List<OwnOrders.Level> shown = own.getOrDefault(quote.series(), List.of());
            sifted.compute(quote.series(), (name, known) -> {
                SiftedQuote before = known == null ? SiftedQuote.none(name) : known;
                return quote.at().isBefore(before.shown().at())
                        ? before
                        : before.followedBy(quote, shown, earlier.getOrDefault(name, shown));
            });
        }
        changes.incrementAndGet();
        quotes.forEach(quote -> waiting.remove(quote.series(), quote));
    }

    private Map<Series, List<OwnOrders.Level>> ownOrdersIn(List<Quote> quotes, Duration before) {
        List<Series> series = quotes.stream().map(Quote::series).toList();
        return quotes.stream()
                .map(Quote::at)
                .min(Comparator.naturalOrder())
                .flatMap(oldest -> ownOrders.get().map(orders -> orders.since(oldest.minus(before), series)))
                .orElse(List.of())
                .stream()
                .collect(Collectors.groupingBy(OwnOrders.Level::series));
    }

    void forget() {
        waiting.clear();
        sifted.clear();
        changes.incrementAndGet();
    }
}
