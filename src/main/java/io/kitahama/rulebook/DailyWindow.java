package io.kitahama.rulebook;

import java.time.LocalTime;

/** The same hours each day, from {@code from} up to but not including {@code until}. It may span midnight. */
public record DailyWindow(LocalTime from, LocalTime until) {

    public boolean contains(LocalTime time) {
        boolean begun = !time.isBefore(from);
        boolean unfinished = time.isBefore(until);
        return from.isAfter(until) ? begun || unfinished : begun && unfinished;
    }

    @Override
    public String toString() {
        return from + "-" + until;
    }
}
