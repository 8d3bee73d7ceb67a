package io.kitahama.market;

import io.kitahama.core.NotFound;
import io.kitahama.platform.Recovery;
import io.kitahama.platform.ReferenceCache;
import io.kitahama.platform.ReferenceCaches;
import io.kitahama.platform.Row;
import io.kitahama.platform.Sql;
import io.kitahama.platform.Transactions;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.event.EventListener;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Service;
import org.springframework.util.ConcurrentLruCache;
import org.springframework.util.function.SingletonSupplier;

/** A day has a snapshot once it has prices, and the parameters or history that its models need. Any is rebuilt on demand. */
@Service
public class Snapshots {

    private static final int KEPT_IN_MEMORY = 6;

    private final Sql sql;
    private final Clock clock;
    private final RulesInForce rules;
    private final SnapshotFiles files;
    private final StrikeRanges strikes;
    private final Transactions transactions;
    private final ApplicationEventPublisher events;
    private final ReferenceCache<NavigableMap<LocalDate, Long>> inForce;

    /** Of suppliers, so that many orders arriving together build a snapshot once. */
    private final ConcurrentLruCache<Long, Supplier<Snapshot>> built;

    Snapshots(
            Sql sql,
            Clock clock,
            RulesInForce rules,
            SnapshotFiles files,
            StrikeRanges strikes,
            Transactions transactions,
            ApplicationEventPublisher events,
            ReferenceCaches caches) {
        this.sql = sql;
        this.clock = clock;
        this.rules = rules;
        this.files = files;
        this.strikes = strikes;
        this.transactions = transactions;
        this.events = events;
        this.inForce = caches.create("snapshots", this::readInForce);
        this.built = new ConcurrentLruCache<>(KEPT_IN_MEMORY, id -> SingletonSupplier.of(() -> build(id)));
    }

    /** The day's snapshot as its files now stand, marked or not. */
    public Optional<Snapshot> of(LocalDate day) {
        return idOf(day).map(this::byId);
    }

    /** Of that day, or else of the last day before it that has one. */
    public Optional<Snapshot> latestBy(LocalDate day) {
        return Optional.ofNullable(inForce.get().floorEntry(day)).map(entry -> byId(entry.getValue()));
    }

    public Snapshot byId(long id) {
        return built.get(id).get();
    }

    /** As {@link #of}, without building it. */
    public Optional<Long> idOf(LocalDate day) {
        return Optional.ofNullable(inForce.get().get(day));
    }

    /** Every day that has a snapshot, oldest first. */
    public List<LocalDate> days() {
        return List.copyOf(inForce.get().keySet());
    }

    /** The newest price or SPAN file of a day, if the day's snapshot does not have it because a later day was marked first. */
    public Optional<Long> lateFile(LocalDate day) {
        return lateSources(day).map(SnapshotSources::newestPrices);
    }

    /** What such a file would make of the day. It is not stored, and has no id. */
    public Snapshot draft(LocalDate day) {
        return files.build(0, lateSources(day).orElseThrow(), rules.current());
    }

    /** Gives the day a new snapshot from such a file, in the caller's transaction. */
    public Snapshot adoptLateFile(LocalDate day) {
        Turn.await(sql);
        Snapshot adopted = byId(add(lateSources(day).orElseThrow()));
        inForce.changed();
        return adopted;
    }

    private Optional<SnapshotSources> lateSources(LocalDate day) {
        return lastSources(day)
                .flatMap(used ->
                        files.sourcesOf(day, rules.current()).filter(now -> now.newestPrices() != used.newestPrices()));
    }

    private Optional<SnapshotSources> lastSources(LocalDate day) {
        return sql.first(
                "select * from snapshot where trading_day = ? order by id desc limit 1", SnapshotSources::of, day);
    }

    /**
     * Gives a new snapshot to each of those days whose files have changed. A day before the last mark keeps the one that
     * it has, until two people adopt its late file. Runs in the transaction that stored the file.
     */
    void refresh(LocalDate first, LocalDate last) {
        Optional<LocalDate> marked = sql.first(
                        "select max(trading_day) as marked from mark", row -> row.optional("marked", Row::date))
                .orElseThrow();

        for (LocalDate day : files.daysWithPrices(first, last)) {
            Optional<SnapshotSources> before = lastSources(day);
            boolean overtaken =
                    before.isPresent() && marked.filter(day::isBefore).isPresent();
            boolean closed = !rules.current().calendar().isBusinessDay(day);
            Optional<SnapshotSources> now =
                    overtaken || closed ? Optional.empty() : files.sourcesOf(day, rules.current());
            if (now.isPresent()
                    && before.filter(old -> files.same(old, now.get())).isEmpty()) {
                // Files that are sound apart may not make a model together. Better to refuse now than at night.
                strikes.cover(byId(add(now.get())));
                inForce.changed();
                if (marked.isEmpty() && !day.isAfter(rules.today())) {
                    transactions.afterCommit(() -> events.publishEvent(new MarkChanged(day)));
                }
            }
        }
    }

    private long add(SnapshotSources sources) {
        return sql.insert(
                """
                insert into snapshot
                    (trading_day, prices_file_id, scan_file_id, span_file_id, history_file_id, rulebook_version, created_at)
                values (?, ?, ?, ?, ?, ?, ?)""",
                sources.day(),
                sources.pricesFile(),
                sources.scanFile(),
                sources.spanFile(),
                sources.historyFile(),
                rules.current().version(),
                clock.instant());
    }

    private Snapshot build(long id) {
        record Stored(SnapshotSources sources, String rulebookVersion) {}
        Stored stored = sql.first(
                        "select * from snapshot where id = ?",
                        row -> new Stored(SnapshotSources.of(row), row.text("rulebook_version")),
                        id)
                .orElseThrow(NotFound::new);
        return files.build(id, stored.sources(), rules.version(stored.rulebookVersion()));
    }

    private NavigableMap<LocalDate, Long> readInForce() {
        NavigableMap<LocalDate, Long> ids = new TreeMap<>();
        sql.stream(
                "select trading_day, max(id) as id from snapshot group by trading_day",
                row -> ids.put(row.date("trading_day"), row.number("id")));
        return ids;
    }

    @EventListener(Recovery.class)
    @Order(Ordered.HIGHEST_PRECEDENCE)
    void recover() {
        built.clear();
    }
}
