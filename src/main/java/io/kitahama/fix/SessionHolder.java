package io.kitahama.fix;

import io.kitahama.platform.BackgroundWork;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Supplier;
import net.javacrumbs.shedlock.core.LockConfiguration;
import net.javacrumbs.shedlock.core.LockProvider;
import net.javacrumbs.shedlock.core.SimpleLock;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import quickfix.Session;
import quickfix.SocketInitiator;

/**
 * Lets one instance of several hold the order session, by a lease that it keeps renewing. The others keep asking, and
 * the one that gets it next goes on from the sequence numbers in the database.
 */
final class SessionHolder implements BackgroundWork, AutoCloseable {

    private static final Logger log = LoggerFactory.getLogger(SessionHolder.class);
    private static final String LOCK = "fix-order-session";
    private static final int RENEWALS_PER_LEASE = 10;

    private record Held(SimpleLock lock, SocketInitiator initiator, long renewedAtNanos) {}

    private final LockProvider locks;
    private final Duration lease;
    private final Supplier<SocketInitiator> dial;
    private volatile @Nullable Held held;

    SessionHolder(LockProvider locks, Duration lease, Supplier<SocketInitiator> dial) {
        this.locks = locks;
        this.lease = lease;
        this.dial = dial;
    }

    /** Empty from half-way through a lease that was not renewed, well before another instance can take over. */
    Optional<Session> loggedOn() {
        Held now = held;
        if (now == null || System.nanoTime() - now.renewedAtNanos() > lease.toNanos() / 2) {
            return Optional.empty();
        }
        return now.initiator().getManagedSessions().stream()
                .filter(Session::isLoggedOn)
                .findFirst();
    }

    /** Empty unless this instance holds the session. */
    Optional<SocketInitiator> initiator() {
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
    synchronized void betweenCalls(Runnable change) {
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
            held = new Held(before.lock(), dial.get(), before.renewedAtNanos());
        }
    }

    private void take() {
        long asked = System.nanoTime();
        Optional<SimpleLock> lock = locks.lock(new LockConfiguration(Instant.now(), LOCK, lease, Duration.ZERO));
        if (lock.isPresent()) {
            log.info("This instance holds the FIX order session");
            held = new Held(lock.get(), dial.get(), asked);
        }
    }

    private void renew(Held before) {
        long asked = System.nanoTime();
        Optional<SimpleLock> renewed = Optional.empty();
        try {
            renewed = before.lock().extend(lease, Duration.ZERO);
        } finally {
            held = renewed.map(lock -> new Held(lock, before.initiator(), asked))
                    .orElse(null);
            if (renewed.isEmpty()) {
                log.warn("This instance lost the FIX order session");
                before.initiator().stop(true);
            }
        }
    }

    @Override
    public Duration pause() {
        return lease.dividedBy(RENEWALS_PER_LEASE);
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
            before.lock().unlock();
        }
    }
}
