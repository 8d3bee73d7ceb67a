package io.kitahama.safety;

import java.util.Map;
import java.util.TreeMap;

/** Counts what really happened, so that a search that finds nothing cannot have looked at nothing. */
final class Events {

    private final Map<String, Long> counts = new TreeMap<>();

    void count(String event) {
        count(event, 1);
    }

    void count(String event, long times) {
        if (times > 0) {
            counts.merge(event, times, Long::sum);
        }
    }

    void countIf(boolean happened, String event) {
        count(event, happened ? 1 : 0);
    }

    Map<String, Long> counts() {
        return counts;
    }
}
