package io.kitahama.market.rules;

import io.kitahama.rulebook.Rulebook;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/** A day that staff add to the rulebook's calendar. */
record CalendarDay(LocalDate date, Kind kind) {

    enum Kind {
        /** A public holiday. */
        HOLIDAY,
        /** No session at all. */
        CLOSED,
        /** A holiday with sessions (祝日取引). */
        TRADING,
        /** A business day that was closed without warning. */
        UNOPENED,
        /** Takes back every earlier closure of the day. */
        OPEN;

        boolean closes() {
            return this != TRADING && this != OPEN;
        }
    }

    /** The rulebook as its file has it, with these days in the order in which they were added. */
    static Rulebook amend(Rulebook file, List<CalendarDay> added) {
        List<CalendarDay> days = new ArrayList<>();
        for (CalendarDay day : added) {
            if (day.kind == Kind.OPEN) {
                boolean staysHoliday = !file.calendar().isBusinessDay(day.date);
                days.removeIf(earlier -> earlier.date.equals(day.date) && (earlier.kind.closes() || !staysHoliday));
            } else {
                days.add(day);
            }
        }
        if (days.isEmpty()) {
            return file;
        }
        return file.withUnopenedDays(dates(days, Kind.UNOPENED))
                .withHolidays(dates(days, Kind.HOLIDAY))
                .withClosedDays(dates(days, Kind.CLOSED))
                .withHolidayTrading(dates(days, Kind.TRADING));
    }

    private static List<LocalDate> dates(List<CalendarDay> days, Kind kind) {
        return days.stream()
                .filter(day -> day.kind == kind)
                .map(CalendarDay::date)
                .toList();
    }
}
