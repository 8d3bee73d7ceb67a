package io.kitahama.market;

import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.risk.Repricer;
import io.kitahama.risk.RiskModel;
import io.kitahama.risk.Shock;
import io.kitahama.rulebook.Rulebook;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.springframework.util.ConcurrentLruCache;

/**
 * Current prices, and the risk model laid around them, until the market next moves. Immutable in effect: a series is
 * priced when it is first asked for, as most are never held.
 */
public final class CurrentMarket {
    private static final int MODELS_KEPT = 4_096;

    /** Far past any price limit. A feed that shows a future further from its mark has sent a bad tick. */
    private static final double LARGEST_MOVE = 0.3;

    /** The outside market's quotes since the mark, and the approved SQ values of series that have expired. */
    interface Evidence {
        Optional<OutsideQuote> quote(Series series);

        Optional<SqValues.Approved> sq(Series series);
    }

    private final MarkedMarket marked;
    private final Snapshot snapshot;
    private final Rulebook rulebook;
    private final LocalDate day;
    private final Evidence evidence;
    private final Duration quoteAge;
    private final Map<String, LeadFuture> leads = new HashMap<>();
    private final Map<String, Shock> shocks = new TreeMap<>();
    private final Map<Series, Optional<CurrentPrice>> prices = new ConcurrentHashMap<>();
    private final ConcurrentLruCache<Set<Series>, RiskModel> models =
            new ConcurrentLruCache<>(MODELS_KEPT, this::layOut);

    CurrentMarket(MarkedMarket marked, Rulebook rulebook, LocalDate day, Evidence evidence) {
        this.marked = marked;
        this.snapshot = marked.snapshot();
        this.rulebook = rulebook;
        this.day = day;
        this.evidence = evidence;
        this.quoteAge = rulebook.broker(day).safety().quoteAge();
        marked.futures().forEach(this::findLead);
    }

    private void findLead(String underlying, List<Series> futures) {
        List<OutsideQuote> quotes = futures.stream()
                .filter(future -> snapshot.prices().priceOf(future).isPositive())
                .flatMap(future -> quoteOf(future).stream())
                .filter(quote -> evidence.sq(quote.series()).isEmpty())
                .toList();
        LeadFuture.among(quotes, snapshot.prices(), quoteAge).ifPresent(lead -> {
            leads.put(underlying, lead);
            shocks.put(underlying, Shock.usual(underlying, lead.move(), rulebook.valueAtRisk(snapshot.day())));
        });
    }

    /** The last mark's, from which the market has moved. */
    public Snapshot snapshot() {
        return snapshot;
    }

    public Repricer repricer() {
        return marked.repricer();
    }

    /** Each underlying's move since the mark. One that has no lead future is left out. */
    public Map<String, Shock> shocks() {
        return Collections.unmodifiableMap(shocks);
    }

    /** The first future that the mark lists on each underlying. */
    public Map<String, Series> nearestFutures() {
        Map<String, Series> nearest = new TreeMap<>();
        marked.futures().forEach((underlying, futures) -> nearest.put(underlying, futures.get(0)));
        return nearest;
    }

    /** Empty for a series that neither the mark nor a fresh quote prices. */
    public Optional<CurrentPrice> find(Series series) {
        Optional<CurrentPrice> known = prices.computeIfAbsent(
                series, name -> expired(name).or(() -> quoted(name)).or(() -> followed(name)));
        if (known.isEmpty()) {
            // Anybody can ask for any name, so those that have no price are not kept.
            prices.remove(series);
        }
        return known;
    }

    /** Refuses as {@code NO_PRICE}. */
    public CurrentPrice of(Series series) {
        return find(series).orElseThrow(() -> new Refusal("NO_PRICE", "margin.noPrice", series.toString()));
    }

    /** What the series would come to if it expired with the market where it is. */
    public Price atExpiry(Series series) {
        CurrentPrice current = of(series);
        if (series.isFuture() || current.hasExpired()) {
            return current.price();
        }
        return repricer()
                .move(List.of(series), shocks, Map.of())
                .models()
                .find(series)
                .map(model -> new Price(
                        BigDecimal.valueOf(model.after(model.days()).value()).setScale(6, RoundingMode.HALF_UP)))
                .orElse(current.price());
    }

    /**
     * The mark's model around the current prices of these series, as the next mark would lay it. A series' scenarios
     * are worked out again only when its own quote or its lead future has moved.
     */
    public RiskModel risk(Set<Series> series) {
        return series.stream().allMatch(this::standsAtTheMark) ? snapshot.risk() : models.get(Set.copyOf(series));
    }

    private Map<Series, Price> observed(Collection<Series> series) {
        return series.stream()
                .flatMap(name -> find(name).stream())
                .filter(CurrentPrice::isObserved)
                .collect(Collectors.toMap(CurrentPrice::series, CurrentPrice::price));
    }

    private RiskModel layOut(Set<Series> series) {
        List<Series> priced =
                series.stream().filter(snapshot.risk()::canPrice).sorted().toList();
        return snapshot.risk().at(repricer().move(priced, shocks, observed(priced)));
    }

    private boolean standsAtTheMark(Series series) {
        return move(series) == 0 && find(series).map(CurrentPrice::price).equals(snapshot.settlement(series));
    }

    private Optional<CurrentPrice> expired(Series series) {
        return evidence.sq(series).map(sq -> {
            Price value = series.isFuture()
                    ? sq.value()
                    : series.exerciseValue(sq.value()).max(Price.ZERO);
            return CurrentPrice.unquoted(series, value, CurrentPrice.Source.SQ, sq.approvedAt());
        });
    }

    /** A future also counts with one side or none, as at a price limit, which is when it matters most. */
    private Optional<CurrentPrice> quoted(Series series) {
        return quoteOf(series)
                .filter(quote -> isFresh(quote) && (quote.isTwoSided() || series.isFuture()))
                .flatMap(quote -> priceOf(quote)
                        .map(price -> quote.isTwoSided()
                                ? new CurrentPrice(
                                        series, price, CurrentPrice.Source.QUOTE, quote.at(), quote.bid(), quote.ask())
                                : CurrentPrice.unquoted(series, price, CurrentPrice.Source.QUOTE, quote.at())));
    }

    private Optional<OutsideQuote> quoteOf(Series series) {
        return evidence.quote(series).filter(quote -> quote.standing() || series.isOption() || isPlausible(quote));
    }

    private boolean isPlausible(OutsideQuote future) {
        return snapshot.settlement(future.series())
                .filter(Price::isPositive)
                .map(settled -> {
                    Price shown = future.price().orElseGet(() -> future.within(settled));
                    return Math.abs(shown.doubleValue() / settled.doubleValue() - 1) <= LARGEST_MOVE;
                })
                .orElse(true);
    }

    /**
     * In a wide quote one lot can put the last price anywhere, and the middle means nothing. It then only bounds what
     * the lead future implies, unless a tester has stated the last price.
     */
    private Optional<Price> priceOf(OutsideQuote quote) {
        Price bid = quote.bid();
        Price ask = quote.ask();
        boolean stated = quote.standing() && quote.last() != null;
        if (stated || bid == null || ask == null || !rulebook.isWide(quote.series(), day, bid, ask)) {
            return quote.price();
        }
        return followed(quote.series())
                .map(implied -> quote.within(implied.price()))
                .or(quote::price);
    }

    /** Age is measured from the lead future, so that the close's quotes stand until the mark replaces them. */
    private boolean isFresh(OutsideQuote quote) {
        boolean stands = quote.standing() && (quote.bid() != null || quote.ask() != null);
        return stands
                || leadOf(quote.series())
                        .filter(lead -> quote.at().isBefore(lead.latest().minus(quoteAge)))
                        .isEmpty();
    }

    private Optional<CurrentPrice> followed(Series series) {
        return snapshot.settlement(series).map(settled -> {
            if (move(series) == 0) {
                return CurrentPrice.unquoted(
                        series, settled, CurrentPrice.Source.MARK, rulebook.dayClose(snapshot.day()));
            }
            Instant at = leadOf(series).orElseThrow().quote().at();
            Price moved =
                    repricer().move(List.of(series), shocks, Map.of()).prices().priceOf(series);
            return series.isFuture()
                    ? CurrentPrice.unquoted(
                            series,
                            rulebook.product(series).ticks(day).nearest(moved),
                            CurrentPrice.Source.LEAD_FUTURE,
                            at)
                    : CurrentPrice.unquoted(series, moved, CurrentPrice.Source.MODEL, at);
        });
    }

    private double move(Series series) {
        return leadOf(series).map(LeadFuture::move).orElse(0.0);
    }

    private Optional<LeadFuture> leadOf(Series series) {
        return rulebook.findProduct(series.product()).map(product -> leads.get(product.underlying()));
    }
}
