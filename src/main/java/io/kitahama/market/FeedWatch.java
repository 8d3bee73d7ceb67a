package io.kitahama.market;

import io.kitahama.platform.BackgroundWork;
import io.kitahama.platform.Recovery;
import io.kitahama.platform.ReferenceCache;
import io.kitahama.platform.ReferenceCaches;
import io.kitahama.platform.Sql;
import io.kitahama.rulebook.Exchange;
import io.kitahama.rulebook.Phase;
import io.kitahama.rulebook.Rulebook;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Service;

/**
 * Notices when a price feed that was up falls silent, as current prices are then stale without looking it. Two people
 * in the risk role can decide to trust them anyway.
 */
@Service
public class FeedWatch implements BackgroundWork {

    /**
     * How the feed stands.
     *
     * @param heardAt null if there has never been a feed
     * @param silent whether it has been silent for too long, overridden or not
     */
    public record Status(@Nullable Instant heardAt, boolean silent, boolean overridden) {}

    /** The silence that began at {@code heardAt} is overridden until that instant. */
    private record Waiver(Instant heardAt, Instant until) {}

    private final Sql sql;
    private final Clock clock;
    private final RulesInForce rules;
    private final ReferenceCache<Optional<Waiver>> waiver;

    /** The epoch until a feed has been heard. */
    private volatile Instant heardAt = Instant.EPOCH;

    /** The epoch unless this instance has asked for a feed. */
    private volatile Instant expectedSince = Instant.EPOCH;

    FeedWatch(Sql sql, Clock clock, RulesInForce rules, ReferenceCaches caches) {
        this.sql = sql;
        this.clock = clock;
        this.rules = rules;
        this.waiver = caches.create(
                "feed-override",
                () -> sql.first(
                        "select * from feed_override order by id desc limit 1",
                        row -> new Waiver(row.instant("heard_at"), row.instant("ends_at"))));
    }

    /** Market data has arrived. A heartbeat is none: a session can live on after its source has died. */
    public void heard() {
        heard(clock.instant());
    }

    /** This instance has a feed to listen to, so one that is never heard is missed too. */
    public synchronized void expect() {
        if (expectedSince.equals(Instant.EPOCH)) {
            expectedSince = clock.instant();
        }
    }

    /** When the feed was last heard, or else first expected. Empty where there is no feed. */
    public Optional<Instant> quietSince() {
        Instant heard = heardAt;
        return Optional.of(heard.equals(Instant.EPOCH) ? expectedSince : heard).filter(Instant.EPOCH::isBefore);
    }

    /** Whether the feed is silent, overridden or not, or has not come up in as long. */
    public boolean isDead() {
        return quietSince()
                .filter(since -> !clock.instant().isBefore(silentFrom(since)))
                .isPresent();
    }

    /** How much continuous trading has passed without market data. */
    public Duration silence() {
        Instant now = clock.instant();
        Exchange exchange = rules.current().exchanges().get(0);
        Duration silence = Duration.ZERO;
        Instant from = quietSince().orElse(now);
        while (from.isBefore(now)) {
            Instant phaseEnds = exchange.nextChange(from).at();
            if (exchange.phaseAt(from) == Phase.CONTINUOUS) {
                silence = silence.plus(Duration.between(from, phaseEnds.isBefore(now) ? phaseEnds : now));
            }
            from = phaseEnds;
        }
        return silence;
    }

    private synchronized void heard(Instant instant) {
        if (instant.isAfter(heardAt)) {
            heardAt = instant;
        }
    }

    /** Whether accounts with positions must neither open nor withdraw. */
    public boolean isSilent() {
        Status status = status();
        return status.silent() && !status.overridden();
    }

    public Status status() {
        Instant now = clock.instant();
        Instant heard = heardAt;
        if (heard.equals(Instant.EPOCH)) {
            return new Status(null, false, false);
        }
        boolean silent = !now.isBefore(silentFrom(heard));
        boolean overridden = silent
                && waiver.get()
                        .filter(given -> !heard.isAfter(given.heardAt()) && now.isBefore(given.until()))
                        .isPresent();
        return new Status(heard, silent, overridden);
    }

    /** When a feed that was last heard then counts as silent. Only continuous trading counts toward that. */
    public Instant silentFrom(Instant heard) {
        Rulebook rulebook = rules.current();
        Exchange exchange = rulebook.exchanges().get(0);
        Duration allowed = rulebook.broker(rulebook.date(heard)).safety().feedSilence();
        Instant from = heard;
        while (true) {
            Instant phaseEnds = exchange.nextChange(from).at();
            if (exchange.phaseAt(from) == Phase.CONTINUOUS) {
                if (!from.plus(allowed).isAfter(phaseEnds)) {
                    return from.plus(allowed);
                }
                allowed = allowed.minus(Duration.between(from, phaseEnds));
            }
            from = phaseEnds;
        }
    }

    /** Shares the time between instances, as they share quotes, and keeps it across a restart. */
    @Override
    public void poll() {
        Instant stored = stored();
        Instant heard = heardAt;
        if (heard.isAfter(stored)) {
            sql.update(
                    "insert into feed_heard values (1, ?) on duplicate key update heard_at = greatest(heard_at, values(heard_at))",
                    heard);
        }
        heard(stored);
    }

    @Override
    public boolean oneInstanceAtATime() {
        return false;
    }

    @EventListener(Recovery.class)
    synchronized void recover() {
        heardAt = stored();
        expectedSince = Instant.EPOCH;
    }

    private Instant stored() {
        return sql.first("select heard_at from feed_heard", row -> row.instant("heard_at"))
                .orElse(Instant.EPOCH);
    }

    /** For the carrying out of an approval. */
    void override() {
        sql.update(
                "insert into feed_override (heard_at, ends_at) values (?, ?)",
                heardAt,
                rules.current().dayClose(rules.tradingDay()));
        waiver.changed();
    }
}
