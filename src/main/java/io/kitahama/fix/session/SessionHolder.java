package io.kitahama.fix.session;

import io.kitahama.platform.BackgroundWork;
import io.kitahama.platform.Lease;
import io.kitahama.platform.Leases;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import quickfix.Session;
import quickfix.SocketInitiator;

/**
 * Lets one instance of several hold the order session, by a lease that it keeps renewing. The others keep asking, and
 * the one that gets it next goes on from the sequence numbers in the database.
 */
public final class SessionHolder implements BackgroundWork, AutoCloseable {

    private static final Logger log = LoggerFactory.getLogger(SessionHolder.class);
    private static final String LEASE = "fix-order-session";
    private static final int RENEWALS_PER_LEASE = 10;

    private record Held(Lease lease, SocketInitiator initiator, long renewedAtNanos) {}

    private final Leases leases;
    private final Duration leaseLength;
    private final Supplier<SocketInitiator> dial;
    private volatile @Nullable Held held;

    public SessionHolder(Leases leases, Duration leaseLength, Supplier<SocketInitiator> dial) {
        this.leases = leases;
        this.leaseLength = leaseLength;
        this.dial = dial;
    }

    /** Empty from half-way through a lease that was not renewed, well before another instance can take over. */
    public Optional<Session> loggedOn() {
        Held now = held;
        if (now == null || System.nanoTime() - now.renewedAtNanos() > leaseLength.toNanos() / 2) {
            return Optional.empty();
        }
        return now.initiator().getManagedSessions().stream()
                .filter(Session::isLoggedOn)
                .findFirst();
    }

    /** Empty unless this instance holds the session. */
    public Optional<SocketInitiator> initiator() {
        return Optional.ofNullable(held).map(Held::initiator);
    }

    @Override
    public synchronized void poll() {
        Held before = held;
        if (before == null) {
            take();
        } else {
            renew(before);
        }
    }

    /** Stops the session, does that to its store, and dials again. Does nothing unless this instance holds it. */
    synchronized void whileStopped(Runnable change) {
        poll();
        Held before = held;
        if (before == null) {
            return;
        }
        held = null;
        before.initiator().stop(true);
        try {
            change.run();
        } finally {
            held = new Held(before.lease(), dial.get(), before.renewedAtNanos());
        }
    }

    private void take() {
        long asked = System.nanoTime();
        leases.take(LEASE, leaseLength).ifPresent(lease -> {
            log.info("This instance holds the FIX order session");
            held = new Held(lease, dial.get(), asked);
        });
    }

    /** A renewal that fails counts as a lost lease. */
    private void renew(Held before) {
        long asked = System.nanoTime();
        boolean renewed = false;
        try {
            renewed = before.lease().renew();
        } finally {
            held = renewed ? new Held(before.lease(), before.initiator(), asked) : null;
            if (!renewed) {
                log.warn("This instance lost the FIX order session");
                before.initiator().stop(true);
            }
        }
    }

    @Override
    public Duration pause() {
        return leaseLength.dividedBy(RENEWALS_PER_LEASE);
    }

    @Override
    public boolean oneInstanceAtATime() {
        return false;
    }

    /** Logs out, and lets another instance take over at once. */
    @Override
    public synchronized void close() {
        Held before = held;
        held = null;
        if (before != null) {
            before.initiator().stop();
            before.lease().release();
        }
    }
}
