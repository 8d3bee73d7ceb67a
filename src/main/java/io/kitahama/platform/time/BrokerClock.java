package io.kitahama.platform.time;

import io.kitahama.platform.Installation;
import io.kitahama.platform.Recovery;
import io.kitahama.platform.Timeline;
import io.kitahama.platform.WallClock;
import io.kitahama.platform.database.InstallationStore;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.springframework.context.event.EventListener;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/**
 * The {@link Clock} that every module injects: real in a live installation, else standing still until the
 * {@link Timeline} moves it. Only instants come from it; dates come from the rulebook's zone.
 */
@Component
public class BrokerClock extends Clock {

    private final Installation installation;
    private final InstallationStore store;
    private final Clock wall;
    private volatile Instant simulatedNow;

    BrokerClock(Installation installation, InstallationStore store, Optional<WallClock> supplied) {
        this.wall = supplied.map(WallClock::clock).orElseGet(Clock::systemUTC);
        this.installation = installation;
        this.store = store;
        this.simulatedNow = store.simulatedNow();
    }

    @EventListener(Recovery.class)
    @Order(Ordered.HIGHEST_PRECEDENCE)
    void recover() {
        simulatedNow = store.simulatedNow();
    }

    public void set(Instant now) {
        store.setSimulatedNow(now);
        simulatedNow = now;
    }

    /** Cut to what the database keeps, so that a stored instant reads back equal. */
    @Override
    public Instant instant() {
        Instant now = installation.isLive() ? wall.instant() : simulatedNow;
        return now.truncatedTo(ChronoUnit.MICROS);
    }

    @Override
    public ZoneId getZone() {
        return ZoneOffset.UTC;
    }

    @Override
    public Clock withZone(ZoneId zone) {
        throw new UnsupportedOperationException("Take the instant, and put it in the rulebook's zone");
    }
}
