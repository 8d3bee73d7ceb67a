package io.kitahama.platform;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import net.javacrumbs.shedlock.core.LockConfiguration;
import net.javacrumbs.shedlock.core.LockProvider;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;

/**
 * Lets one instance at a time do a job, by a ShedLock lock that passes on when its holder dies. The renewal is our own,
 * because ShedLock's allows no lease under 30 seconds.
 *
 * <p>A lease only saves work: a holder that stalls can lose it, so the job must be safe to do twice, even at once.
 */
@Component
public class Leases implements DisposableBean {

    private static final Logger LOG = LoggerFactory.getLogger(Leases.class);
    private static final int RENEWALS_PER_LEASE = 3;
    private static final Duration PAUSE = Duration.ofMillis(100);

    private final LockProvider locks;
    private final JdbcClient jdbc;
    private final DatabaseKind database;
    private final ScheduledThreadPoolExecutor renewals;
    private final Map<String, Thread> holders = new ConcurrentHashMap<>();

    Leases(LockProvider locks, JdbcClient jdbc, DatabaseKind database) {
        this.locks = locks;
        this.jdbc = jdbc;
        this.database = database;
        var threads = new CustomizableThreadFactory("lease-");
        threads.setDaemon(true);
        this.renewals = new ScheduledThreadPoolExecutor(1, threads);
        renewals.setRemoveOnCancelPolicy(true);
    }

    /** Empty if another holds it. The caller renews and releases it. */
    public Optional<Lease> take(String name, Duration length) {
        return locks.lock(new LockConfiguration(Instant.now(), name, length, Duration.ZERO))
                .map(lock -> new Lease(lock, length));
    }

    /**
     * Does the work under a lease that is renewed meanwhile, or returns empty at once if another holds it. The thread
     * that holds it may ask again.
     */
    public <T> Optional<T> holding(String name, Duration length, Supplier<T> work) {
        if (Thread.currentThread().equals(holders.get(name))) {
            return Optional.of(work.get());
        }
        return take(name, length).map(lease -> {
            long pause = length.toMillis() / RENEWALS_PER_LEASE;
            Future<?> renewal =
                    renewals.scheduleWithFixedDelay(() -> renew(name, lease), pause, pause, TimeUnit.MILLISECONDS);
            holders.put(name, Thread.currentThread());
            try {
                return work.get();
            } finally {
                holders.remove(name, Thread.currentThread());
                renewal.cancel(false);
                lease.release();
            }
        });
    }

    private static void renew(String name, Lease lease) {
        try {
            lease.renew();
        } catch (RuntimeException failure) {
            LOG.warn("The lease {} could not be renewed", name, failure);
        }
    }

    /** Whether a server runs on these books: it takes some lease every second. Embedded H2 admits no second process. */
    public boolean areTakenByAServer() {
        String lately = """
                select count(*) from shedlock
                where locked_at > timestampadd(second, -15, utc_timestamp(3)) or lock_until > utc_timestamp(3)""";
        return database != DatabaseKind.H2 && jdbc.sql(lately).query(Long.class).single() > 0;
    }

    /** A moment's wait, before asking again for what another instance holds. */
    public static void pause() {
        try {
            Thread.sleep(PAUSE.toMillis());
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Interrupted while waiting for another instance", stopping);
        }
    }

    @Override
    public void destroy() {
        renewals.shutdownNow();
    }
}
