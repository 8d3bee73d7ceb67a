package io.kitahama.platform;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * An immutable value that every order reads and staff seldom change: rules, multipliers, measures.
 *
 * <p>A change shows at once on the instance that made it, and within a quarter of a second on the others, which
 * compare a revision number in the database.
 */
public final class ReferenceCache<T> {

    private static final long TRUSTED_NANOS = Duration.ofMillis(250).toNanos();

    private record Loaded<T>(T value, long revision, long localChanges, long checkedAt) {}

    private final JdbcClient jdbc;
    private final String name;
    private final Supplier<T> loader;
    private final AtomicLong localChanges = new AtomicLong();
    private volatile @Nullable Loaded<T> loaded;

    ReferenceCache(JdbcClient jdbc, String name, Supplier<T> loader) {
        this.jdbc = jdbc;
        this.name = name;
        this.loader = loader;
    }

    public T get() {
        if (TransactionSynchronizationManager.hasResource(this)) {
            // This transaction sees its own change, which nobody else may see yet.
            return loader.get();
        }
        Loaded<T> last = loaded;
        long changes = localChanges.get();
        long now = System.nanoTime();
        if (last != null && last.localChanges() == changes && now - last.checkedAt() < TRUSTED_NANOS) {
            return last.value();
        }
        long revision = revision("");
        T value = last != null && last.revision() == revision ? last.value() : loader.get();
        loaded = new Loaded<>(value, revision, changes, now);
        return value;
    }

    /** Call it in the transaction that changes what the loader reads. */
    public void changed() {
        jdbc.sql("""
                insert into cache_revision (name, revision) values (:name, 1)
                on duplicate key update revision = revision + 1""").param("name", name).update();
        if (!TransactionSynchronizationManager.isActualTransactionActive()) {
            localChanges.incrementAndGet();
        } else if (!TransactionSynchronizationManager.hasResource(this)) {
            TransactionSynchronizationManager.bindResource(this, name);
            TransactionSynchronizationManager.registerSynchronization(new Publication());
        }
    }

    /** Makes changes wait until the caller's transaction ends, and takes in any that another instance has just made. */
    public void holdStill() {
        long revision = revision(" for update");
        Loaded<T> last = loaded;
        if (last == null || last.revision() != revision) {
            localChanges.incrementAndGet();
        }
    }

    /** It is 0 until the first change. */
    private long revision(String lock) {
        return jdbc.sql("select revision from cache_revision where name = :name" + lock)
                .param("name", name)
                .query(Long.class)
                .optional()
                .orElse(0L);
    }

    void forget() {
        loaded = null;
    }

    /** Shows a change to this instance once its transaction has ended. */
    private final class Publication implements TransactionSynchronization {

        @Override
        public int getOrder() {
            return HIGHEST_PRECEDENCE;
        }

        @Override
        public void beforeCompletion() {
            TransactionSynchronizationManager.unbindResource(ReferenceCache.this);
        }

        @Override
        public void afterCommit() {
            localChanges.incrementAndGet();
        }

        /** A commit whose answer was lost is reported as a rollback, though it may stand. */
        @Override
        public void afterCompletion(int status) {
            localChanges.incrementAndGet();
        }
    }
}
