package io.kitahama.simulation;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Made-up hourly bars, stamped as charting tools do: on the hour, with the night's closing auction as a bar. */
final class TestBars {

    private final SortedMap<LocalDateTime, String> prices = new TreeMap<>();

    /** Flat, from 08:00 to 15:00. */
    TestBars day(LocalDate date, long level) {
        return flat(date.atTime(8, 0), 8, level);
    }

    /** Flat, from 17:00 to 06:00. */
    TestBars night(LocalDate date, long level) {
        return flat(date.atTime(17, 0), 14, level);
    }

    TestBars with(String start, long open, long high, long low, long close) {
        prices.put(LocalDateTime.parse(start), open + "," + high + "," + low + "," + close);
        return this;
    }

    TestBars without(String start) {
        prices.remove(LocalDateTime.parse(start));
        return this;
    }

    TestBars anHourLater() {
        var later = new TestBars();
        prices.forEach((start, four) -> later.prices.put(start.plusHours(1), four));
        return later;
    }

    String csv() {
        return prices.entrySet().stream()
                .map(bar -> bar.getKey().toEpochSecond(ZoneOffset.ofHours(9)) + "," + bar.getValue() + "\n")
                .collect(Collectors.joining("", "time,open,high,low,close\n", ""));
    }

    private TestBars flat(LocalDateTime first, int hours, long level) {
        for (int hour = 0; hour < hours; hour++) {
            with(first.plusHours(hour).toString(), level, level, level, level);
        }
        return this;
    }
}
