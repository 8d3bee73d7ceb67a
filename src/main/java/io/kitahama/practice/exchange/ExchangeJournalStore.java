package io.kitahama.practice.exchange;

import io.kitahama.matching.Order;
import io.kitahama.orders.VenueRequest;
import io.kitahama.platform.Bulk;
import io.kitahama.platform.Inserts;
import io.kitahama.platform.Rows;
import io.kitahama.platform.StoredJson;
import io.kitahama.practice.Report;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The practice exchange's numbered steps, and the state of its orders, markets and breakers after the last. */
@Repository
@RequiredArgsConstructor
public class ExchangeJournalStore {

    private static final String INSERT_STEP =
            "insert into practice_step (step_number, client_id, order_id, delivered_through, reports) values ";

    /** The reports of one step. */
    record Owed(long step, List<Report> reports) {}

    enum Kind {
        ORDER,
        MARKET,
        BREAKER
    }

    /** A part of the state, to be written, or deleted if it has no content. */
    record Entry(Kind kind, String name, @Nullable Object content) {}

    private final JdbcClient jdbc;
    private final Bulk bulk;

    long lastStep() {
        return jdbc.sql("select coalesce(max(step_number), 0) from practice_step")
                .query(Long.class)
                .single();
    }

    /** The reports that may not have reached the member. Each step records how far delivery had got before it. */
    List<Owed> undelivered(long lastStep) {
        long delivered = jdbc.sql("select delivered_through from practice_step where step_number = :last")
                .param("last", lastStep)
                .query(Long.class)
                .optional()
                .orElse(0L);
        return jdbc.sql("""
                select step_number, reports from practice_step
                where step_number between :first and :last and reports <> '[]' order by step_number""")
                .param("first", delivered + 1)
                .param("last", lastStep)
                .query(Rows.of(row -> new Owed(
                        row.number("step_number"), List.of(StoredJson.read(row.text("reports"), Report[].class)))))
                .list();
    }

    /** Those that no step has handled, each once. */
    List<VenueRequest> unseen(List<VenueRequest> requests) {
        Map<String, VenueRequest> byName = new LinkedHashMap<>();
        requests.forEach(request -> byName.putIfAbsent(request.clientId(), request));
        jdbc.sql("select client_id from practice_step where client_id in (:names)")
                .param("names", byName.keySet())
                .query(String.class)
                .list()
                .forEach(byName::remove);
        return List.copyOf(byName.values());
    }

    /** The order that a request was about. */
    public Optional<String> orderOf(String clientId) {
        return jdbc.sql("select order_id from practice_step where client_id = :name")
                .param("name", clientId)
                .query(String.class)
                .optional();
    }

    /**
     * A step takes a number for each of its requests, and the first holds the reports of them all. False if another
     * instance has taken that number.
     */
    boolean addStep(long number, ExchangeStep step, long deliveredThrough) {
        List<VenueRequest> requests = step.requests();
        Optional<VenueRequest> head = requests.stream().findFirst();
        boolean first = Inserts.once(jdbc.sql(INSERT_STEP + "(:number, :request, :order, :delivered, :reports)")
                .param("number", number)
                .param("request", head.map(VenueRequest::clientId).orElse(null))
                .param("order", head.map(VenueRequest::orderId).orElse(null))
                .param("delivered", deliveredThrough)
                .param("reports", StoredJson.write(step.reports())));
        if (first) {
            bulk.batch(
                    INSERT_STEP + "(?, ?, ?, ?, ?)",
                    IntStream.range(1, requests.size()).boxed().toList(),
                    place -> Bulk.values(
                            number + place,
                            requests.get(place).clientId(),
                            requests.get(place).orderId(),
                            deliveredThrough,
                            "[]"));
        }
        return first;
    }

    void forgetReports(long firstStep, long lastStep) {
        jdbc.sql(
                        "update practice_step set reports = '[]' where step_number between :first and :last and reports <> '[]'")
                .param("first", firstStep)
                .param("last", lastStep)
                .update();
    }

    /** By name. */
    <T> Map<String, T> read(Kind kind, Class<T> type) {
        Map<String, T> stored = new HashMap<>();
        bulk.streaming("select name, content from practice_state where kind = :kind")
                .param("kind", kind)
                .query(Rows.each(row -> stored.put(row.text("name"), StoredJson.read(row.text("content"), type))));
        return stored;
    }

    public Optional<Order> working(String orderId) {
        return jdbc.sql("select content from practice_state where kind = 'ORDER' and name = :name")
                .param("name", orderId)
                .query(String.class)
                .optional()
                .map(content ->
                        StoredJson.read(content, ExchangeStep.Working.class).order());
    }

    void write(List<Entry> entries) {
        bulk.deleteAll(
                "practice_state",
                "kind = ? and name = ?",
                entries.stream().filter(entry -> entry.content() == null).toList(),
                entry -> Bulk.values(entry.kind(), entry.name()));
        bulk.batch(
                "insert into practice_state values (?, ?, ?) on duplicate key update content = values(content)",
                entries.stream().filter(entry -> entry.content() != null).toList(),
                entry -> Bulk.values(
                        entry.kind(), entry.name(), StoredJson.write(Objects.requireNonNull(entry.content()))));
    }
}
