package io.kitahama.practice;

import io.kitahama.matching.BreakerState;
import io.kitahama.matching.MarketState;
import io.kitahama.matching.MatchingEngine;
import io.kitahama.matching.Trade;
import io.kitahama.orders.VenueRequest;
import io.kitahama.platform.Sql;
import io.kitahama.platform.Transactions;
import io.kitahama.practice.Step.Working;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A matching engine and its copy in the database, kept in step. After any failure the two may differ: throw the
 * journal away, and open another.
 */
final class Journal {

    private static final long STEPS_BETWEEN_SWEEPS = 100;
    private static final String INSERT_STEP = """
            insert into practice_step (step_number, client_id, order_id, delivered_through, reports)
            values (?, ?, ?, ?, ?)""";

    /** The reports of one step. */
    record Owed(long step, List<Report> reports) {}

    private enum Kind {
        ORDER,
        MARKET,
        BREAKER
    }

    /** A row of {@code practice_state}, to be written, or deleted if it has no content. */
    private record Entry(Kind kind, String name, @Nullable Object content) {}

    private final Sql sql;
    private final Transactions transactions;
    private final MatchingEngine engine;
    private final Map<String, Working> orders;
    private final Map<String, MarketState> markets;
    private final Map<String, BreakerState> breakers;
    private long lastStep;
    private long sweptThrough;

    /** Fills a new engine from the database. A step that another instance takes meanwhile fails the next append. */
    Journal(Sql sql, Transactions transactions, MatchingEngine engine) {
        this.sql = sql;
        this.transactions = transactions;
        this.engine = engine;
        lastStep = lastStoredStep(sql);
        sweptThrough = lastStep - 2 * STEPS_BETWEEN_SWEEPS;
        orders = read(sql, Kind.ORDER, Working.class);
        markets = read(sql, Kind.MARKET, MarketState.class);
        breakers = read(sql, Kind.BREAKER, BreakerState.class);
        engine.restore(
                markets.values(),
                orders.values().stream().map(Working::order).toList(),
                breakers.values(),
                sql.number("select max(trade_number) from practice_trade"));
    }

    MatchingEngine engine() {
        return engine;
    }

    long lastStep() {
        return lastStep;
    }

    boolean isBehind() {
        return lastStoredStep(sql) != lastStep;
    }

    Step begin(Instant now) {
        return new Step(engine, orders, now);
    }

    /** The reports that may not have reached the member. Each step records how far delivery had got before it. */
    List<Owed> undelivered() {
        long delivered = sql.number("select delivered_through from practice_step where step_number = ?", lastStep);
        return sql.list(
                "select step_number, reports from practice_step where step_number between ? and ?"
                        + " and reports <> '[]' order by step_number",
                row -> new Owed(
                        row.number("step_number"), List.of(StoredJson.read(row.text("reports"), Report[].class))),
                delivered + 1,
                lastStep);
    }

    /** Stores a step in one transaction. False if another instance came first. */
    boolean append(Step step, long deliveredThrough) {
        List<Entry> entries = new ArrayList<>();
        step.orders().forEach((id, order) -> note(entries, Kind.ORDER, orders, id, order));
        step.series().forEach(series -> note(entries, Kind.MARKET, markets, series.toString(), engine.state(series)));
        engine.breakers().forEach((code, state) -> note(entries, Kind.BREAKER, breakers, code, Optional.of(state)));
        if (entries.isEmpty() && step.reports().isEmpty() && step.trades().isEmpty()) {
            return true;
        }
        long last = lastStep + Math.max(1, step.requests().size());
        boolean stored = transactions.get(() -> {
            boolean first = writeSteps(step, deliveredThrough);
            if (first) {
                write(entries);
                writeTrades(step.trades());
                forgetDelivered(last, deliveredThrough);
            }
            return first;
        });
        lastStep = stored ? last : lastStep;
        return stored;
    }

    /** Those that no step has handled, each once. */
    static List<VenueRequest> unseen(Sql sql, List<VenueRequest> requests) {
        Map<String, VenueRequest> byName = new LinkedHashMap<>();
        requests.forEach(request -> byName.putIfAbsent(request.clientId(), request));
        String query = "select client_id from practice_step where client_id in (" + Sql.marks(byName.keySet()) + ")";
        sql.list(query, row -> row.text("client_id"), byName.keySet()).forEach(byName::remove);
        return List.copyOf(byName.values());
    }

    /** A step takes a number for each of its requests. The first holds the reports of them all. */
    private boolean writeSteps(Step step, long deliveredThrough) {
        List<VenueRequest> requests = step.requests();
        Optional<VenueRequest> head = requests.stream().findFirst();
        boolean first = sql.insertOnce(
                INSERT_STEP,
                lastStep + 1,
                head.map(VenueRequest::clientId).orElse(null),
                head.map(VenueRequest::orderId).orElse(null),
                deliveredThrough,
                StoredJson.write(step.reports()));
        if (first) {
            sql.batch(
                    INSERT_STEP,
                    IntStream.range(1, requests.size()).boxed().toList(),
                    place -> Sql.values(
                            lastStep + 1 + place,
                            requests.get(place).clientId(),
                            requests.get(place).orderId(),
                            deliveredThrough,
                            "[]"));
        }
        return first;
    }

    private static <T> void note(List<Entry> entries, Kind kind, Map<String, T> stored, String name, Optional<T> now) {
        T before = now.isPresent() ? stored.put(name, now.get()) : stored.remove(name);
        if (!Objects.equals(before, now.orElse(null))) {
            entries.add(new Entry(kind, name, now.orElse(null)));
        }
    }

    private void write(List<Entry> entries) {
        sql.deleteAll(
                "practice_state",
                "kind = ? and name = ?",
                entries.stream().filter(entry -> entry.content() == null).toList(),
                entry -> Sql.values(entry.kind(), entry.name()));
        sql.batch(
                "insert into practice_state values (?, ?, ?) on duplicate key update content = values(content)",
                entries.stream().filter(entry -> entry.content() != null).toList(),
                entry -> Sql.values(
                        entry.kind(), entry.name(), StoredJson.write(Objects.requireNonNull(entry.content()))));
    }

    private void writeTrades(List<StoredTrade> trades) {
        sql.batch("""
                insert into practice_trade values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
                on duplicate key update quantity = values(quantity), price = values(price), revision = values(revision)
                """, trades, stored -> {
            Trade trade = stored.trade();
            return Sql.values(
                    trade.number(),
                    trade.series(),
                    trade.tradingDay(),
                    trade.night(),
                    trade.at(),
                    trade.quantity(),
                    trade.price(),
                    stored.buyOrder(),
                    stored.sellOrder(),
                    stored.revision());
        });
    }

    /** Reports are most of a step's size, and once delivered only its client id still matters. */
    private void forgetDelivered(long last, long deliveredThrough) {
        if (last / STEPS_BETWEEN_SWEEPS > lastStep / STEPS_BETWEEN_SWEEPS) {
            sql.update(
                    "update practice_step set reports = '[]' where step_number between ? and ? and reports <> '[]'",
                    sweptThrough + 1,
                    deliveredThrough);
            sweptThrough = deliveredThrough;
        }
    }

    private static long lastStoredStep(Sql sql) {
        return sql.number("select max(step_number) from practice_step");
    }

    private static <T> Map<String, T> read(Sql sql, Kind kind, Class<T> type) {
        Map<String, T> stored = new HashMap<>();
        sql.stream(
                "select name, content from practice_state where kind = ?",
                row -> stored.put(row.text("name"), StoredJson.read(row.text("content"), type)),
                kind);
        return stored;
    }
}
