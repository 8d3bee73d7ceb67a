package io.kitahama.practice.exchange;

import io.kitahama.matching.BreakerState;
import io.kitahama.matching.MarketState;
import io.kitahama.matching.MatchingEngine;
import io.kitahama.platform.Transactions;
import io.kitahama.practice.exchange.ExchangeJournalStore.Entry;
import io.kitahama.practice.exchange.ExchangeJournalStore.Kind;
import io.kitahama.practice.exchange.ExchangeStep.Working;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * A matching engine and its copy in the database, kept in step. After any failure the two may differ: throw the
 * journal away, and open another.
 */
final class Journal {

    private static final long STEPS_BETWEEN_SWEEPS = 100;

    private final ExchangeJournalStore store;
    private final PracticeTradeStore trades;
    private final Transactions transactions;
    private final MatchingEngine engine;
    private final Map<String, Working> orders;
    private final Map<String, MarketState> markets;
    private final Map<String, BreakerState> breakers;
    private long lastStep;
    private long sweptThrough;

    /** Fills a new engine from the database. A step that another instance takes meanwhile fails the next append. */
    Journal(ExchangeJournalStore store, PracticeTradeStore trades, Transactions transactions, MatchingEngine engine) {
        this.store = store;
        this.trades = trades;
        this.transactions = transactions;
        this.engine = engine;
        lastStep = store.lastStep();
        sweptThrough = lastStep - 2 * STEPS_BETWEEN_SWEEPS;
        orders = store.read(Kind.ORDER, Working.class);
        markets = store.read(Kind.MARKET, MarketState.class);
        breakers = store.read(Kind.BREAKER, BreakerState.class);
        engine.restore(
                markets.values(),
                orders.values().stream().map(Working::order).toList(),
                breakers.values(),
                trades.lastNumber());
    }

    MatchingEngine engine() {
        return engine;
    }

    long lastStep() {
        return lastStep;
    }

    boolean isBehind() {
        return store.lastStep() != lastStep;
    }

    ExchangeStep begin(Instant now) {
        return new ExchangeStep(engine, orders, now);
    }

    /** Stores a step in one transaction. False if another instance came first. */
    boolean append(ExchangeStep step, long deliveredThrough) {
        List<Entry> entries = new ArrayList<>();
        step.orders().forEach((id, order) -> note(entries, Kind.ORDER, orders, id, order));
        step.series().forEach(series -> note(entries, Kind.MARKET, markets, series.toString(), engine.state(series)));
        engine.breakers().forEach((code, state) -> note(entries, Kind.BREAKER, breakers, code, Optional.of(state)));
        if (entries.isEmpty() && step.reports().isEmpty() && step.trades().isEmpty()) {
            return true;
        }
        long last = lastStep + Math.max(1, step.requests().size());
        boolean stored = transactions.get(() -> {
            boolean first = store.addStep(lastStep + 1, step, deliveredThrough);
            if (first) {
                store.write(entries);
                trades.write(step.trades());
                forgetDelivered(last, deliveredThrough);
            }
            return first;
        });
        lastStep = stored ? last : lastStep;
        return stored;
    }

    private static <T> void note(List<Entry> entries, Kind kind, Map<String, T> stored, String name, Optional<T> now) {
        T before = now.isPresent() ? stored.put(name, now.get()) : stored.remove(name);
        if (!Objects.equals(before, now.orElse(null))) {
            entries.add(new Entry(kind, name, now.orElse(null)));
        }
    }

    /** Reports are most of a step's size, and once delivered only its client id still matters. */
    private void forgetDelivered(long last, long deliveredThrough) {
        if (last / STEPS_BETWEEN_SWEEPS > lastStep / STEPS_BETWEEN_SWEEPS) {
            store.forgetReports(sweptThrough + 1, deliveredThrough);
            sweptThrough = deliveredThrough;
        }
    }
}
