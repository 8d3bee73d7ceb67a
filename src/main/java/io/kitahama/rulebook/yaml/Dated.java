package io.kitahama.rulebook.yaml;

import java.time.LocalDate;
import java.util.Collection;
import java.util.NavigableMap;
import java.util.Objects;

/** A rule's versions, by the day on which each starts. The first applies to every earlier day too. */
public record Dated<T>(NavigableMap<LocalDate, T> versions) {

    public T on(LocalDate day) {
        return Objects.requireNonNull(versions.floorEntry(day)).getValue();
    }

    public Collection<T> all() {
        return versions.values();
    }
}
