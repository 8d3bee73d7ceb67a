package io.kitahama.nightly;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import net.javacrumbs.shedlock.core.LockConfiguration;
import net.javacrumbs.shedlock.core.LockProvider;
import net.javacrumbs.shedlock.core.SimpleLock;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;

/**
 * ShedLock locks that are renewed while their holder lives. ShedLock's own renewal allows no lease under 30 seconds.
 *
 * <p>A lease saves work; it is not what keeps the books right. Every step is safe to do twice, even at once.
 */
@Component
class Leases implements DisposableBean {

    private static final Logger LOG = LoggerFactory.getLogger(Leases.class);
    private static final int RENEWALS_PER_LEASE = 3;

    private final LockProvider locks;
    private final Duration length;
    private final ScheduledExecutorService renewals;
    private final Map<String, Thread> holders = new ConcurrentHashMap<>();

    Leases(LockProvider locks, NightlySettings settings) {
        this.locks = locks;
        this.length = settings.lease();
        var threads = new CustomizableThreadFactory("nightly-lease-");
        threads.setDaemon(true);
        this.renewals = new ScheduledThreadPoolExecutor(1, threads);
    }

    /** Does the work under that lease, or returns empty at once if another holds it. Its holder may ask again. */
    <T> Optional<T> holding(String name, Supplier<T> work) {
        if (Thread.currentThread().equals(holders.get(name))) {
            return Optional.of(work.get());
        }
        return locks.lock(new LockConfiguration(Instant.now(), name, length, Duration.ZERO))
                .map(lock -> whileRenewing(new Held(name, lock), work));
    }

    private <T> T whileRenewing(Held held, Supplier<T> work) {
        long pause = length.toMillis() / RENEWALS_PER_LEASE;
        Future<?> renewal = renewals.scheduleWithFixedDelay(held::renew, pause, pause, TimeUnit.MILLISECONDS);
        holders.put(held.name, Thread.currentThread());
        try {
            return work.get();
        } finally {
            holders.remove(held.name, Thread.currentThread());
            renewal.cancel(false);
            held.release();
        }
    }

    /** A moment's wait for another instance. */
    static void pause() {
        try {
            Thread.sleep(100);
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Interrupted while waiting for another instance", stopping);
        }
    }

    @Override
    public void destroy() {
        renewals.shutdownNow();
    }

    private final class Held {

        private final String name;
        private @Nullable SimpleLock lock;

        Held(String name, SimpleLock lock) {
            this.name = name;
            this.lock = lock;
        }

        synchronized void renew() {
            try {
                lock = lock == null ? null : lock.extend(length, Duration.ZERO).orElse(null);
            } catch (RuntimeException failure) {
                LOG.warn("The lease {} could not be renewed", name, failure);
            }
        }

        synchronized void release() {
            if (lock != null) {
                lock.unlock();
                lock = null;
            }
        }
    }
}
