package io.kitahama.benchmark;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** How long each of many requests took. Any thread may add to it. */
final class Latencies {
    private final List<Long> nanos = new ArrayList<>();

    synchronized void addSince(long startNanos) {
        nanos.add(System.nanoTime() - startNanos);
    }

    synchronized int count() {
        return nanos.size();
    }

    /** NaN if there were none. */
    synchronized double millisAt(int percentile) {
        Collections.sort(nanos);
        return nanos.isEmpty() ? Double.NaN : (double) nanos.get(nanos.size() * percentile / 100) / 1e6;
    }
}
