package io.kitahama.cli.offline;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;

/** Says how far long work has come, at most once a second. Work that ends sooner says nothing. Thread-safe. */
final class Progress {

    private static final long INTERVAL = Duration.ofSeconds(1).toNanos();

    private final PrintWriter err;
    private final AtomicLong lastReport = new AtomicLong(System.nanoTime());

    Progress(PrintWriter err) {
        this.err = err;
    }

    /** The format is {@link String#format}'s. */
    void report(String format, long count) {
        long last = lastReport.get();
        long now = System.nanoTime();
        if (now - last >= INTERVAL && lastReport.compareAndSet(last, now)) {
            err.println(String.format(Locale.US, format, count));
        }
    }
}
