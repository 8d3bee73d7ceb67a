package io.kitahama.matching;

import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.matching.BreakerState.Watch;
import io.kitahama.rulebook.CircuitBreaker;
import io.kitahama.rulebook.PriceLimits;
import io.kitahama.rulebook.Product;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Watches each lead month at its price limits (サーキット・ブレーカー), and keeps every product's halt and stage. */
final class CircuitBreakers {

    private final Tape tape;
    private final Map<String, BreakerState> states = new TreeMap<>();

    CircuitBreakers(Tape tape) {
        this.tape = tape;
    }

    BreakerState of(String product) {
        return states.getOrDefault(product, BreakerState.normal(product));
    }

    Map<String, BreakerState> states() {
        return Map.copyOf(states);
    }

    void restore(Collection<BreakerState> stored) {
        stored.forEach(this::put);
    }

    Optional<Instant> haltedUntil(String product) {
        return Optional.of(of(product))
                .filter(state -> state.isHalted(tape.now()))
                .map(BreakerState::haltedUntil);
    }

    void halt(String product, Instant until) {
        put(of(product).withHalt(until).withWatch(null));
    }

    /** The best bid or offer of a series. At its limit in the lead month, it starts the watch. */
    void quoted(SeriesRules terms, Side side, Price price) {
        BreakerState state = of(terms.series().product());
        if (state.watch() != null || !terms.isLead()) {
            return;
        }
        terms.limits().ifPresent(limits -> {
            boolean canWiden = state.stage(side, terms.day()) < limits.widestStage();
            if (canWiden
                    && distance(price, state.limit(side, limits, terms.day()), side)
                                    .signum()
                            <= 0) {
                terms.circuitBreaker(tape.now())
                        .map(rule -> new Watch(terms.series(), side, tape.now().plus(rule.watch())))
                        .ifPresent(watch -> put(state.withWatch(watch)));
            }
        });
    }

    /** A trade well away from the limit ends the watch. One at a limit starts it. */
    void traded(SeriesRules terms, Price price) {
        BreakerState state = of(terms.series().product());
        Watch watch = state.watch();
        if (watch != null && watch.series().equals(terms.series()) && isAway(price, watch.side(), terms, state)) {
            put(state.withWatch(null));
        }
        for (Side side : Side.values()) {
            quoted(terms, side, price);
        }
    }

    private boolean isAway(Price price, Side side, SeriesRules terms, BreakerState state) {
        Optional<PriceLimits> limits = terms.limits();
        Optional<CircuitBreaker> rule = terms.circuitBreaker(tape.now());
        if (limits.isEmpty() || rule.isEmpty()) {
            return true;
        }
        BigDecimal near =
                limits.get().widths().get(0).value().multiply(rule.get().nearShare());
        return distance(price, state.limit(side, limits.get(), terms.day()), side)
                        .compareTo(near)
                > 0;
    }

    /** How far a price is inside the limit that a side pushes toward; negative beyond it. */
    private static BigDecimal distance(Price price, Price limit, Side side) {
        return (side == Side.BUY ? limit.minus(price) : price.minus(limit)).value();
    }

    /** A future quoted beyond its limit says that the market has been through the halts already, so none follows. */
    void widenToReach(SeriesRules terms, MakerQuote quote) {
        if (terms.series().isFuture()) {
            terms.limits().ifPresent(limits -> {
                widenToReach(terms, limits, Side.BUY, quote.bid());
                widenToReach(terms, limits, Side.SELL, quote.ask());
            });
        }
    }

    private void widenToReach(SeriesRules terms, PriceLimits limits, Side side, @Nullable Price price) {
        String product = terms.series().product();
        while (price != null
                && of(product).stage(side, terms.day()) < limits.widestStage()
                && distance(price, of(product).limit(side, limits, terms.day()), side)
                                .signum()
                        < 0) {
            widen(terms, side);
        }
    }

    Optional<Instant> nextDue() {
        return states.values().stream()
                .map(BreakerState::watch)
                .filter(Objects::nonNull)
                .map(Watch::tripsAt)
                .min(Comparator.naturalOrder());
    }

    /** Ends each watch that has run its time, and returns the products that this has halted. */
    List<String> trip(Function<Series, Optional<SeriesRules>> termsOf) {
        List<String> halted = new ArrayList<>();
        for (BreakerState state : List.copyOf(states.values())) {
            Watch watch = state.watch();
            if (watch != null && !watch.tripsAt().isAfter(tape.now())) {
                put(of(state.product()).withWatch(null));
                termsOf.apply(watch.series()).ifPresent(lead -> halted.addAll(trip(lead, watch.side())));
            }
        }
        return halted;
    }

    private List<String> trip(SeriesRules lead, Side side) {
        Instant now = tape.now();
        boolean trading =
                !now.isBefore(lead.hours().opens()) && now.isBefore(lead.hours().continuousEnds());
        Optional<CircuitBreaker> rule = lead.circuitBreaker(now).filter(found -> !found.isExcludedAt(now));
        if (!trading || rule.isEmpty()) {
            return List.of();
        }
        widen(lead, side);
        Instant until = now.plus(rule.get().halt());
        List<String> products =
                lead.haltingTogether().stream().map(Product::code).toList();
        for (String product : products) {
            halt(product, haltedUntil(product).filter(until::isBefore).orElse(until));
        }
        return products;
    }

    /** Futures widen on the side that was hit. Options widen on both, as calls and puts move opposite ways. */
    private void widen(SeriesRules terms, Side side) {
        int stage = of(terms.series().product()).stage(side, terms.day()) + 1;
        for (Product product : terms.haltingTogether()) {
            BreakerState widened = of(product.code()).widened(side, stage, terms.day());
            put(product.isOption() ? widened.widened(side.opposite(), stage, terms.day()) : widened);
        }
    }

    private void put(BreakerState state) {
        states.put(state.product(), state);
    }
}
