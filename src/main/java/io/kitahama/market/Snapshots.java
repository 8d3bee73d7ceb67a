package io.kitahama.market;

import io.kitahama.market.files.IntakeLockStore;
import io.kitahama.market.marks.MarkRepository;
import io.kitahama.market.snapshots.SnapshotFiles;
import io.kitahama.market.snapshots.SnapshotSources;
import io.kitahama.market.snapshots.SnapshotStore;
import io.kitahama.market.snapshots.StrikeRanges;
import io.kitahama.platform.Recovery;
import io.kitahama.platform.ReferenceCache;
import io.kitahama.platform.ReferenceCaches;
import io.kitahama.platform.Transactions;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.Supplier;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.event.EventListener;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Service;
import org.springframework.util.ConcurrentLruCache;
import org.springframework.util.function.SingletonSupplier;

/**
 * A day has a snapshot once it has prices, and the parameters or history that its models need. Any is rebuilt on
 * demand.
 */
@Service
public class Snapshots {

    private static final int KEPT_IN_MEMORY = 6;

    private final Clock clock;
    private final RulesInForce rules;
    private final SnapshotFiles files;
    private final StrikeRanges strikes;
    private final Transactions transactions;
    private final ApplicationEventPublisher events;
    private final ReferenceCache<NavigableMap<LocalDate, Long>> inForce;

    /** It holds suppliers, so that many orders arriving together build a snapshot once. */
    private final ConcurrentLruCache<Long, Supplier<Snapshot>> built;

    private final SnapshotStore store;
    private final MarkRepository marks;
    private final IntakeLockStore intake;

    Snapshots(
            Clock clock,
            RulesInForce rules,
            SnapshotFiles files,
            StrikeRanges strikes,
            Transactions transactions,
            ApplicationEventPublisher events,
            ReferenceCaches caches,
            SnapshotStore store,
            MarkRepository marks,
            IntakeLockStore intake) {
        this.clock = clock;
        this.rules = rules;
        this.files = files;
        this.strikes = strikes;
        this.transactions = transactions;
        this.events = events;
        this.inForce = caches.create("snapshots", store::lastIdOfEachDay);
        this.built =
                new ConcurrentLruCache<>(KEPT_IN_MEMORY, id -> SingletonSupplier.of(() -> build(id, store.get(id))));
        this.store = store;
        this.marks = marks;
        this.intake = intake;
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

    /**
     * The newest price or SPAN file of a day, if the day's snapshot does not have it because a later day was marked
     * first.
     */
    public Optional<Long> lateFile(LocalDate day) {
        return lateSources(day).map(SnapshotSources::newestPrices);
    }

    /** What such a file would make of the day. It is not stored, and has no id. */
    public Snapshot draft(LocalDate day) {
        return build(0, lateSources(day).orElseThrow());
    }

    /** Gives the day a new snapshot from such a file, in the caller's transaction. */
    public Snapshot adoptLateFile(LocalDate day) {
        intake.lock();
        Snapshot adopted = byId(store.add(lateSources(day).orElseThrow(), clock.instant()));
        inForce.changed();
        return adopted;
    }

    private Optional<SnapshotSources> lateSources(LocalDate day) {
        return store.lastOf(day)
                .flatMap(used ->
                        files.sourcesOf(day, rules.current()).filter(now -> now.newestPrices() != used.newestPrices()));
    }

    /**
     * Gives a new snapshot to each of those days whose files have changed. A day before the last mark keeps the one that
     * it has, until two people adopt its late file. Runs in the transaction that stored the file.
     */
    void refresh(LocalDate first, LocalDate last) {
        Optional<LocalDate> marked = marks.lastDay();

        for (LocalDate day : files.daysWithPrices(first, last)) {
            Optional<SnapshotSources> before = store.lastOf(day);
            boolean overtaken =
                    before.isPresent() && marked.filter(day::isBefore).isPresent();
            boolean closed = !rules.current().calendar().isBusinessDay(day);
            Optional<SnapshotSources> now =
                    overtaken || closed ? Optional.empty() : files.sourcesOf(day, rules.current());
            if (now.isPresent()
                    && before.filter(old -> files.same(old, now.get())).isEmpty()) {
                // Files that are sound apart may not make a model together. Better to refuse now than at night.
                strikes.cover(byId(store.add(now.get(), clock.instant())));
                inForce.changed();
                if (marked.isEmpty() && !day.isAfter(rules.today())) {
                    transactions.afterCommit(() -> events.publishEvent(new MarkChanged(day)));
                }
            }
        }
    }

    private Snapshot build(long id, SnapshotSources sources) {
        return files.build(
                sources, rules.version(sources.rulebookVersion()), (prices, risk) -> new Snapshot(id, prices, risk));
    }

    @EventListener(Recovery.class)
    @Order(Ordered.HIGHEST_PRECEDENCE)
    void recover() {
        built.clear();
    }
}
