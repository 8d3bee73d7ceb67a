package io.kitahama.risk.pricing;

import io.kitahama.core.Series;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Keeps each series' latest result, so that it is worked out again only when its input has changed. Thread-safe. */
public final class LatestResults<I, R> {
    private record Entry<I, R>(I input, R result) {}

    private final Map<Series, Entry<I, R>> entries = new ConcurrentHashMap<>();

    public R of(Series series, I input, Function<I, R> work) {
        Entry<I, R> entry = entries.get(series);
        if (entry == null || !entry.input().equals(input)) {
            entry = new Entry<>(input, work.apply(input));
            entries.put(series, entry);
        }
        return entry.result();
    }
}
