package io.kitahama.platform;

import java.time.Duration;
import net.javacrumbs.shedlock.core.SimpleLock;
import org.jspecify.annotations.Nullable;

/** One instance's hold on a name. It runs out by the database's clock unless it is renewed. */
public final class Lease {

    private final Duration length;
    private @Nullable SimpleLock lock;

    Lease(SimpleLock lock, Duration length) {
        this.lock = lock;
        this.length = length;
    }

    /** Starts its length again. False if it has run out or was released. */
    public synchronized boolean renew() {
        if (lock != null) {
            lock = lock.extend(length, Duration.ZERO).orElse(null);
        }
        return lock != null;
    }

    /** Lets another instance take it at once. */
    public synchronized void release() {
        if (lock != null) {
            lock.unlock();
            lock = null;
        }
    }
}
