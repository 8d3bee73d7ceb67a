package io.kitahama.market;

import io.kitahama.core.Refusal;
import io.kitahama.market.marks.MarkRepository;
import io.kitahama.market.marks.PublishedMark;
import io.kitahama.platform.ReferenceCache;
import io.kitahama.platform.ReferenceCaches;
import io.kitahama.platform.Transactions;
import java.time.Clock;
import java.time.LocalDate;
import java.util.Optional;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;

/** Which snapshot accounts are valued by. A mark is one row: it rewrites no lot and posts nothing. */
@Service
public class Marks {

    private final Clock clock;
    private final RulesInForce rules;
    private final Snapshots snapshots;
    private final Transactions transactions;
    private final ApplicationEventPublisher events;
    private final ReferenceCache<Optional<PublishedMark>> last;
    private final MarkRepository marks;

    Marks(
            Clock clock,
            RulesInForce rules,
            Snapshots snapshots,
            Transactions transactions,
            ApplicationEventPublisher events,
            ReferenceCaches caches,
            MarkRepository marks) {
        this.clock = clock;
        this.rules = rules;
        this.snapshots = snapshots;
        this.transactions = transactions;
        this.events = events;
        this.last = caches.create("mark", marks::findFirstByOrderByTradingDayDescIdDesc);
        this.marks = marks;
    }

    /** The last nightly mark. Before the first, the latest snapshot that is not of a future day stands in. */
    public Optional<Mark> last() {
        return last.get()
                .map(published -> published.view(snapshots))
                .or(() -> snapshots
                        .latestBy(rules.today())
                        .map(snapshot -> new Mark(
                                snapshot.day(), snapshot, rules.current().version(), null)));
    }

    /** That day's mark, as last corrected. */
    public Optional<Mark> of(LocalDate tradingDay) {
        return last.get()
                .filter(published -> published.day().equals(tradingDay))
                .or(() -> marks.findFirstByTradingDayOrderByIdDesc(tradingDay))
                .map(published -> published.view(snapshots));
    }

    /** The day of the last mark that a run published. */
    public Optional<LocalDate> lastPublishedDay() {
        return last.get().map(PublishedMark::day);
    }

    /** For the nightly run: from now on accounts are valued by this snapshot. Publishing it again changes nothing. */
    public Mark publish(Snapshot snapshot) {
        transactions.run(() -> {
            // First, as it locks the cache's row, and so lets one instance publish at a time.
            last.changed();
            if (!rules.current().calendar().isBusinessDay(snapshot.day())) {
                throw new Refusal("NOT_A_TRADING_DAY", "market.file.holiday", snapshot.day());
            }
            if (marks.existsByTradingDayAfter(snapshot.day())) {
                throw new IllegalStateException("A day later than " + snapshot.day() + " has been marked");
            }
            add(snapshot);
            transactions.afterCommit(() -> events.publishEvent(new MarkChanged(snapshot.day())));
        });
        return of(snapshot.day()).orElseThrow();
    }

    /** Gives corrected prices to a day that a later mark has overtaken. Accounts are still valued by the last. */
    public void amend(Snapshot snapshot) {
        if (!marks.existsByTradingDayAfter(snapshot.day())) {
            throw new IllegalStateException("No day later than " + snapshot.day() + " has been marked");
        }
        add(snapshot);
    }

    private void add(Snapshot snapshot) {
        if (!marks.existsBySnapshotId(snapshot.id())) {
            marks.save(new PublishedMark(snapshot, rules.current().version(), clock.instant()));
        }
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
                .map(published -> published.view(snapshots))
                .map(mark -> mark.precedes(quote.at(), rules.current().dayClose(mark.tradingDay())))
                .orElse(true);
    }
}
