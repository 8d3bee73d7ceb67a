package io.kitahama.api.gate;

import io.kitahama.core.Message;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.springframework.http.HttpStatus;

/**
 * Lets a few requests be served at once, and a few more wait their turn. The rest are refused before they have any
 * effect, as more at once would only make all of them slower.
 */
final class Admission {
    private final Semaphore places;
    private final Semaphore serving;
    private final Duration longestWait;

    Admission(int atOnce, int waiting, Duration longestWait) {
        this.places = new Semaphore(atOnce + waiting);
        this.serving = new Semaphore(atOnce, true);
        this.longestWait = longestWait;
    }

    /** If this returns, {@link #leave} must follow. */
    void enter() throws InterruptedException {
        if (!places.tryAcquire()) {
            throw busy();
        }
        boolean admitted = false;
        try {
            admitted = serving.tryAcquire(longestWait.toNanos(), TimeUnit.NANOSECONDS);
        } finally {
            if (!admitted) {
                places.release();
            }
        }
        if (!admitted) {
            throw busy();
        }
    }

    void leave() {
        serving.release();
        places.release();
    }

    private static HttpRefusal busy() {
        return new HttpRefusal(HttpStatus.SERVICE_UNAVAILABLE, "TRY_AGAIN", Message.of("api.busy"));
    }
}
