package io.kitahama.rulebook;

import java.time.LocalDate;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;

/**
 * The days that staff have added to a rulebook file's calendar.
 *
 * @param unopenedDays business days that were closed without warning
 */
record CalendarChanges(
        Set<LocalDate> holidays,
        Set<LocalDate> closedDays,
        Set<LocalDate> holidayTrading,
        Set<LocalDate> unopenedDays) {

    static final CalendarChanges NONE = new CalendarChanges(Set.of(), Set.of(), Set.of(), Set.of());

    CalendarChanges plusHolidays(Collection<LocalDate> days) {
        return new CalendarChanges(union(holidays, days), closedDays, holidayTrading, unopenedDays);
    }

    CalendarChanges plusClosedDays(Collection<LocalDate> days) {
        return new CalendarChanges(holidays, union(closedDays, days), holidayTrading, unopenedDays);
    }

    CalendarChanges plusHolidayTrading(Collection<LocalDate> days) {
        return new CalendarChanges(holidays, closedDays, union(holidayTrading, days), unopenedDays);
    }

    CalendarChanges plusUnopenedDays(Collection<LocalDate> days) {
        return new CalendarChanges(holidays, closedDays, holidayTrading, union(unopenedDays, days));
    }

    private static Set<LocalDate> union(Set<LocalDate> some, Collection<LocalDate> more) {
        Set<LocalDate> all = new HashSet<>(some);
        all.addAll(more);
        return all;
    }
}
