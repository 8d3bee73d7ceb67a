package io.kitahama.market;

import io.kitahama.market.feed.FeedOverride;
import io.kitahama.market.feed.FeedStore;
import io.kitahama.platform.BackgroundWork;
import io.kitahama.platform.Recovery;
import io.kitahama.platform.ReferenceCache;
import io.kitahama.platform.ReferenceCaches;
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

    private final Clock clock;
    private final RulesInForce rules;
    private final ReferenceCache<Optional<FeedOverride>> lastOverride;
    private final FeedStore store;

    /** The epoch until a feed has been heard. */
    private volatile Instant heardAt = Instant.EPOCH;

    /** The epoch unless this instance has asked for a feed. */
    private volatile Instant expectedSince = Instant.EPOCH;

    FeedWatch(Clock clock, RulesInForce rules, ReferenceCaches caches, FeedStore store) {
        this.clock = clock;
        this.rules = rules;
        this.lastOverride = caches.create("feed-override", store::lastOverride);
        this.store = store;
    }

    /** Market data has arrived. A heartbeat does not count: a session can live on after its source has died. */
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

    /** Whether the feed is silent, overridden or not, or has been expected for as long without coming up. */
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
                && lastOverride.get().filter(given -> given.covers(heard, now)).isPresent();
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
        Instant stored = store.heardAt();
        Instant heard = heardAt;
        if (heard.isAfter(stored)) {
            store.heard(heard);
        }
        heard(stored);
    }

    @Override
    public boolean oneInstanceAtATime() {
        return false;
    }

    @EventListener(Recovery.class)
    synchronized void recover() {
        heardAt = store.heardAt();
        expectedSince = Instant.EPOCH;
    }

    /** Trusts the last prices until the trading day ends. In the approval's transaction. */
    void override() {
        store.add(new FeedOverride(heardAt, rules.current().dayClose(rules.tradingDay())));
        lastOverride.changed();
    }
}
