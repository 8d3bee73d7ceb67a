package io.kitahama.monitoring.book;

import io.kitahama.core.Series;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Numbers the series of a book in the order first met. A number never changes. For one thread. */
public final class SeriesNumbers {

    private final Map<Series, Integer> numbers = new LinkedHashMap<>();

    int of(Series series) {
        return numbers.computeIfAbsent(series, added -> numbers.size());
    }

    public List<Series> all() {
        return List.copyOf(numbers.keySet());
    }
}
