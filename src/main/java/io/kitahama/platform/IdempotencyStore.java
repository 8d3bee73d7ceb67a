package io.kitahama.platform;

import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Makes a request take effect once, however often it is sent. The request claims a key, and its outcome commits with
 * its effect, so a crash leaves both or neither. A repeat finds that outcome. Old keys are forgotten.
 *
 * <p>Each subclass has a table with the columns {@code key_hash} and {@code created_at}, and others for its outcomes.
 * It is no {@code @Repository}, which would take the request's own exceptions for the database's.
 */
public abstract class IdempotencyStore<O extends IdempotencyStore.Result> implements BackgroundWork {

    /** What came of a request. */
    public interface Result {

        /** If not, the request has no effect. */
        boolean succeeded();
    }

    private static final int FORGOTTEN_AT_ONCE = 5_000;

    protected final JdbcClient jdbc;
    private final TransactionTemplate transaction;
    private final String table;
    private final Duration remembered;

    protected IdempotencyStore(
            JdbcClient jdbc, PlatformTransactionManager transactions, String table, Duration remembered) {
        this.jdbc = jdbc;
        this.transaction = new TransactionTemplate(transactions);
        this.table = table;
        this.remembered = remembered;
    }

    /** The outcome in a key's row that a repeat is to get. Empty if the request is still to be done. */
    protected abstract Optional<O> standing(Row row);

    /** Writes the outcome unless the key has one that stands, in one statement, and says whether it did. */
    protected abstract boolean write(String key, O outcome);

    /**
     * Makes the key's row, with that one value in it, and says whether the key is new. Call it outside any transaction:
     * racers then queue for a row that exists, whereas in InnoDB those who wait for an insert that is rolled back
     * deadlock.
     */
    protected boolean insertKey(String key, String column, String value) {
        return Inserts.once(
                jdbc.sql("insert into " + table + " (key_hash, created_at, " + column + ") values (:key, :now, :value)")
                        .param("key", key)
                        .param("now", Instant.now())
                        .param("value", value));
    }

    /**
     * Does the work of a claimed key in one transaction, while repeats wait. An outcome that is no success rolls the
     * work back, and is kept after that.
     */
    public O once(String key, Supplier<O> work) {
        O outcome = Objects.requireNonNull(transaction.execute(status -> read(key, " for update")
                .orElseGet(() -> {
                    O fresh = work.get();
                    if (fresh.succeeded()) {
                        return keep(key, fresh);
                    }
                    status.setRollbackOnly();
                    return fresh;
                })));
        return outcome.succeeded() ? outcome : keep(key, outcome);
    }

    /** As {@link #once}, for work that commits step by step and is itself safe to repeat. */
    public O stepwise(String key, Supplier<O> work) {
        return find(key).orElseGet(() -> keep(key, work.get()));
    }

    /** Keeps this outcome unless a racer's stands already, and returns the one kept. */
    public O keep(String key, O outcome) {
        return write(key, outcome) ? outcome : find(key).orElseThrow();
    }

    public Optional<O> find(String key) {
        return read(key, "");
    }

    private Optional<O> read(String key, String lock) {
        return jdbc.sql("select * from " + table + " where key_hash = :key" + lock)
                .param("key", key)
                .query(Rows.of(this::standing))
                .single();
    }

    /** Forgets old keys, a few at a time so that no lock is held for long. */
    @Override
    public void poll() {
        JdbcClient.StatementSpec forget = jdbc.sql(
                        "delete from " + table + " where created_at < :oldest limit " + FORGOTTEN_AT_ONCE)
                .param("oldest", Instant.now().minus(remembered));
        int forgotten;
        do {
            forgotten = forget.update();
        } while (forgotten == FORGOTTEN_AT_ONCE);
    }

    @Override
    public Duration pause() {
        return Duration.ofMinutes(10);
    }
}
