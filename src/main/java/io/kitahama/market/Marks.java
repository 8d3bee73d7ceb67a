package io.kitahama.market;

import io.kitahama.core.Refusal;
import io.kitahama.platform.ReferenceCache;
import io.kitahama.platform.ReferenceCaches;
import io.kitahama.platform.Row;
import io.kitahama.platform.Sql;
import io.kitahama.platform.Transactions;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Optional;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;

/** Which snapshot accounts are valued by. A mark is one row: it rewrites no lot and posts nothing. */
@Service
public class Marks {

    private record Published(LocalDate day, long snapshotId, String rulebookVersion, Instant at) {}

    private final Sql sql;
    private final Clock clock;
    private final RulesInForce rules;
    private final Snapshots snapshots;
    private final Transactions transactions;
    private final ApplicationEventPublisher events;
    private final ReferenceCache<Optional<Published>> last;

    Marks(
            Sql sql,
            Clock clock,
            RulesInForce rules,
            Snapshots snapshots,
            Transactions transactions,
            ApplicationEventPublisher events,
            ReferenceCaches caches) {
        this.sql = sql;
        this.clock = clock;
        this.rules = rules;
        this.snapshots = snapshots;
        this.transactions = transactions;
        this.events = events;
        this.last = caches.create(
                "mark",
                () -> sql.first("select * from mark order by trading_day desc, id desc limit 1", this::published));
    }

    /** The last nightly mark. Before the first, the latest snapshot that is not of a future day stands in. */
    public Optional<Mark> last() {
        return last.get()
                .map(this::mark)
                .or(() -> snapshots
                        .latestBy(rules.today())
                        .map(snapshot -> new Mark(
                                snapshot.day(), snapshot, rules.current().version(), null)));
    }

    /** That day's mark, as last corrected. */
    public Optional<Mark> of(LocalDate tradingDay) {
        return last.get()
                .filter(published -> published.day().equals(tradingDay))
                .or(() -> sql.first(
                        "select * from mark where trading_day = ? order by id desc limit 1",
                        this::published,
                        tradingDay))
                .map(this::mark);
    }

    /** The day of the last mark that a run published. */
    public Optional<LocalDate> lastPublishedDay() {
        return last.get().map(Published::day);
    }

    /** For the nightly run: from now on accounts are valued by this snapshot. Publishing it again changes nothing. */
    public Mark publish(Snapshot snapshot) {
        transactions.run(() -> {
            last.changed();
            if (!rules.current().calendar().isBusinessDay(snapshot.day())) {
                throw new Refusal("NOT_A_TRADING_DAY", "market.file.holiday", snapshot.day());
            }
            if (sql.exists("select id from mark where trading_day > ?", snapshot.day())) {
                throw new IllegalStateException("A day later than " + snapshot.day() + " has been marked");
            }
            add(snapshot);
            transactions.afterCommit(() -> events.publishEvent(new MarkChanged(snapshot.day())));
        });
        return of(snapshot.day()).orElseThrow();
    }

    /** Gives corrected prices to a day that a later mark has overtaken. Accounts are still valued by the last. */
    public void amend(Snapshot snapshot) {
        if (!sql.exists("select id from mark where trading_day > ?", snapshot.day())) {
            throw new IllegalStateException("No day later than " + snapshot.day() + " has been marked");
        }
        add(snapshot);
    }

    private void add(Snapshot snapshot) {
        sql.insertOnce(
                "insert into mark (trading_day, snapshot_id, rulebook_version, published_at) values (?, ?, ?, ?)",
                snapshot.day(),
                snapshot.id(),
                rules.current().version(),
                clock.instant());
    }

    /**
     * Keeps the next mark from being published until the caller's transaction ends, and makes {@link #last} exact on
     * every instance. What the caller commits is then either valued by a mark, or seen by its run.
     */
    public void holdStill() {
        last.holdStill();
    }

    /** Whether the quote is newer than the last mark's prices. */
    boolean precede(Quote quote) {
        return last.get()
                .map(this::mark)
                .map(mark -> mark.precedes(quote.at(), rules.current().dayClose(mark.tradingDay())))
                .orElse(true);
    }

    private Mark mark(Published published) {
        return new Mark(
                published.day(), snapshots.byId(published.snapshotId()), published.rulebookVersion(), published.at());
    }

    private Published published(Row row) {
        return new Published(
                row.date("trading_day"),
                row.number("snapshot_id"),
                row.text("rulebook_version"),
                row.instant("published_at"));
    }
}
