package io.kitahama.market;

import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.market.feed.HeardQuote;
import io.kitahama.platform.Recovery;
import io.kitahama.rulebook.Exchange;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;
import org.springframework.util.function.SingletonSupplier;

/** The latest quote of each series, as the venue shows it. In memory; {@link QuoteRelay} shares them. */
@Component
public class Quotes {

    private final Marks marks;
    private final OutsideQuotes outside;
    private final CurrentPrices prices;
    private final Supplier<List<QuoteSource>> sources;
    private final ApplicationEventPublisher events;
    private final Map<Series, HeardQuote> latest = new ConcurrentHashMap<>();
    private final Set<Series> unshared = ConcurrentHashMap.newKeySet();

    Quotes(
            Marks marks,
            OutsideQuotes outside,
            CurrentPrices prices,
            ObjectProvider<QuoteSource> sources,
            ApplicationEventPublisher events) {
        this.marks = marks;
        this.outside = outside;
        this.prices = prices;
        this.sources = SingletonSupplier.of(() -> sources.orderedStream().toList());
        this.events = events;
    }

    /** Replaces the series' quote with a feed's, and publishes {@link PriceChanged}. */
    public void publish(Quote quote) {
        take(new HeardQuote(quote, true));
    }

    /** The same for a venue that is an {@link OutsideMarket}, and so says itself what the evidence is. */
    public void show(Quote quote) {
        take(new HeardQuote(quote, false));
    }

    private void take(HeardQuote heard) {
        latest.put(heard.quote().series(), heard);
        unshared.add(heard.quote().series());
        announce(heard);
    }

    private void announce(HeardQuote heard) {
        if (heard.fromFeed()) {
            outside.add(heard.quote());
        }
        events.publishEvent(new PriceChanged(heard.quote()));
    }

    /** The latest quote, however old. */
    public Optional<Quote> quote(Series series) {
        Optional<Quote> published = Optional.ofNullable(latest.get(series)).map(HeardQuote::quote);
        return published.filter(marks::precede).or(() -> ask(series)).or(() -> published);
    }

    /** The latest quote, unless it is a feed's from before this session, whose last trade may no longer stand. */
    public Optional<Quote> standing(Series series, Exchange exchange, Instant now) {
        HeardQuote heard = latest.get(series);
        boolean over = heard != null
                && heard.fromFeed()
                && TradeAge.predatesSession(exchange, heard.quote().at(), now);
        return over ? ask(series) : quote(series);
    }

    /** {@link CurrentPrices#of} as people read it: the price alone, and a model's to the nearest tick. */
    public Optional<Price> currentPrice(Series series) {
        return prices.of(series).map(prices::rounded);
    }

    /** Every quote that a venue has published since the last mark's prices. */
    public List<Quote> sinceMark() {
        return latest.values().stream()
                .map(HeardQuote::quote)
                .filter(marks::precede)
                .toList();
    }

    private Optional<Quote> ask(Series series) {
        for (QuoteSource source : sources.get()) {
            Optional<Quote> quote = source.quote(series);
            if (quote.isPresent()) {
                return quote;
            }
        }
        return Optional.empty();
    }

    /** What has changed here since the last call. */
    List<HeardQuote> takeUnshared() {
        List<HeardQuote> taken = new ArrayList<>();
        for (Series series : List.copyOf(unshared)) {
            unshared.remove(series);
            Optional.ofNullable(latest.get(series)).ifPresent(taken::add);
        }
        return taken;
    }

    void keepUnshared(List<HeardQuote> quotes) {
        quotes.forEach(heard -> unshared.add(heard.quote().series()));
    }

    /** Takes another instance's quote, unless this one has the same or a newer one. */
    void receive(HeardQuote heard) {
        Series series = heard.quote().series();
        HeardQuote known = latest.get(series);
        if (!heard.equals(known) && heard.equals(latest.merge(series, heard, this::newer))) {
            announce(heard);
        }
    }

    private HeardQuote newer(HeardQuote here, HeardQuote relayed) {
        // Within one instant, the order of storing decides, and a quote that is still to be stored comes last.
        boolean keep = relayed.quote().at().isBefore(here.quote().at())
                || unshared.contains(here.quote().series());
        return keep ? here : relayed;
    }

    /** Starts again from the stored quotes, on {@link Recovery}. */
    void restore(List<HeardQuote> stored) {
        latest.clear();
        unshared.clear();
        outside.forget();
        stored.forEach(heard -> latest.put(heard.quote().series(), heard));
        stored.stream().filter(HeardQuote::fromFeed).map(HeardQuote::quote).forEach(outside::add);
    }
}
