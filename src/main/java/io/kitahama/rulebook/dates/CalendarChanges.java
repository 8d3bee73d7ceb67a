package io.kitahama.rulebook.dates;

import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** The days that staff have added to a rulebook file's calendar. */
public record CalendarChanges(Map<Kind, Set<LocalDate>> days) {

    public static final CalendarChanges NONE = new CalendarChanges(Map.of());

    public enum Kind {
        HOLIDAY,
        CLOSED,
        HOLIDAY_TRADING,
        /** A business day that was closed without warning. */
        UNOPENED
    }

    public Set<LocalDate> of(Kind kind) {
        return days.getOrDefault(kind, Set.of());
    }

    public CalendarChanges plus(Kind kind, Collection<LocalDate> more) {
        Set<LocalDate> all = new HashSet<>(of(kind));
        all.addAll(more);
        Map<Kind, Set<LocalDate>> changed = new HashMap<>(days);
        changed.put(kind, all);
        return new CalendarChanges(changed);
    }
}
