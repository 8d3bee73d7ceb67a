package io.kitahama.rulebook;

import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.rulebook.dates.CalendarChanges;
import io.kitahama.rulebook.dates.CalendarChanges.Kind;
import io.kitahama.rulebook.dates.HolidayRules;
import io.kitahama.rulebook.yaml.Section;
import io.kitahama.rulebook.yaml.Value;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.MonthDay;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Business days (営業日): the days that have a mark and a settlement. Refuses a day outside its years. */
public final class BusinessCalendar {

    private final int firstYear;
    private final int lastYear;
    private final Set<LocalDate> publicHolidays;
    private final Set<LocalDate> closed;
    private final Set<LocalDate> holidayTrading;
    private final Set<LocalDate> unopened = new HashSet<>();
    private final NavigableSet<LocalDate> addedClosures = new TreeSet<>();
    private final SortedSet<String> amendments = new TreeSet<>();
    private final BusinessCalendar planned;

    BusinessCalendar(Section calendar, CalendarChanges changes) {
        firstYear = calendar.get("firstYear").whole(1980, 2099);
        lastYear = calendar.get("lastYear").whole(firstYear, 2099);
        publicHolidays = HolidayRules.read(calendar, firstYear, lastYear);
        closed = new HashSet<>(publicHolidays);
        // A day that was closed without warning is still treated so, even if the file now lists it as closed.
        calendar.list("closedDays", Value::date).stream()
                .filter(day -> !changes.of(Kind.UNOPENED).contains(day))
                .forEach(closed::add);
        for (MonthDay day : calendar.list("closedEveryYear", BusinessCalendar::monthDay)) {
            IntStream.rangeClosed(firstYear, lastYear).forEach(year -> closed.add(day.atYear(year)));
        }
        holidayTrading = new HashSet<>(calendar.list("holidayTrading", this::holiday));
        amend(changes);
        planned = unopened.isEmpty() ? this : new BusinessCalendar(this);
    }

    /** The same without the days that did not open. */
    private BusinessCalendar(BusinessCalendar actual) {
        firstYear = actual.firstYear;
        lastYear = actual.lastYear;
        publicHolidays = actual.publicHolidays;
        holidayTrading = actual.holidayTrading;
        closed = new HashSet<>(actual.closed);
        closed.removeAll(actual.unopened);
        planned = this;
    }

    private static MonthDay monthDay(Value value) {
        return value.parsed(text -> MonthDay.parse("--" + text), Message.of("rulebook.expected.monthDay"));
    }

    private LocalDate holiday(Value value) {
        if (!closed.contains(value.date())) {
            throw value.expected(Message.of("rulebook.expected.holiday"));
        }
        return value.date();
    }

    /** Notes only what makes a difference, so that loading a list that is already known keeps the version. */
    private void amend(CalendarChanges changes) {
        publicHolidays.addAll(changes.of(Kind.HOLIDAY));
        // These go first: a later list that names such a day a holiday must not move its expiries again.
        for (LocalDate day : changes.of(Kind.UNOPENED)) {
            if (close(day)) {
                unopened.add(day);
                amendments.add("unopened " + day);
            }
        }
        for (Set<LocalDate> days : List.of(changes.of(Kind.HOLIDAY), changes.of(Kind.CLOSED))) {
            for (LocalDate day : days) {
                if (close(day)) {
                    amendments.add("holiday " + day);
                }
            }
        }
        for (LocalDate day : changes.of(Kind.HOLIDAY_TRADING)) {
            if (isBusinessDay(day)) {
                throw new Refusal("INVALID_DATE", "rulebook.calendar.notHoliday", day.toString());
            }
            if (!changes.of(Kind.CLOSED).contains(day) && !unopened.contains(day) && holidayTrading.add(day)) {
                amendments.add("trading " + day);
            }
        }
        for (LocalDate day : changes.of(Kind.CLOSED)) {
            if (holidayTrading.remove(day)) {
                amendments.add("no trading " + day);
            }
        }
    }

    /** Closes a day. False if it was not a business day anyway. */
    private boolean close(LocalDate day) {
        return covers(day.getYear()) && !isWeekend(day) && closed.add(day) && addedClosures.add(day);
    }

    String amendments() {
        return String.join(",", amendments);
    }

    public boolean covers(int year) {
        return year >= firstYear && year <= lastYear;
    }

    private static boolean isWeekend(LocalDate day) {
        return day.getDayOfWeek() == DayOfWeek.SATURDAY || day.getDayOfWeek() == DayOfWeek.SUNDAY;
    }

    public boolean isBusinessDay(LocalDate day) {
        if (!covers(day.getYear())) {
            String years = firstYear + "-" + lastYear;
            throw new Refusal("INVALID_DATE", "rulebook.calendar.range", day.toString(), years);
        }
        return !isWeekend(day) && !closed.contains(day);
    }

    /** By law, as opposed to a day on which only the exchanges close. */
    public boolean isPublicHoliday(LocalDate day) {
        return publicHolidays.contains(day);
    }

    /** A holiday with sessions (祝日取引). It is no business day: its trades belong to the next one. */
    public boolean isHolidayTradingDay(LocalDate day) {
        return holidayTrading.contains(day);
    }

    /** The last holiday that is listed as having sessions. Later ones count as closed. */
    public Optional<LocalDate> lastHolidayTradingDay() {
        return holidayTrading.stream().max(Comparator.naturalOrder());
    }

    /** A business day that was closed without warning. It moves an SQ day later, and no last trading day. */
    public boolean didNotOpen(LocalDate day) {
        return unopened.contains(day);
    }

    /** The calendar as it was known beforehand, in which a day that did not open is still a business day. */
    public BusinessCalendar asPlanned() {
        return planned;
    }

    /** Whether staff have closed a day between this one and the business day before or after it. */
    public boolean adjoinsAddedClosure(LocalDate day) {
        return !addedClosures.isEmpty()
                && !addedClosures.subSet(previous(day), next(day)).isEmpty();
    }

    /** The first business day after this day. */
    public LocalDate next(LocalDate day) {
        return onOrAfter(day.plusDays(1));
    }

    /** The last business day before this day. */
    public LocalDate previous(LocalDate day) {
        return onOrBefore(day.minusDays(1));
    }

    public LocalDate onOrAfter(LocalDate day) {
        return roll(day, 1);
    }

    public LocalDate onOrBefore(LocalDate day) {
        return roll(day, -1);
    }

    private LocalDate roll(LocalDate day, int step) {
        LocalDate candidate = day;
        while (!isBusinessDay(candidate)) {
            candidate = candidate.plusDays(step);
        }
        return candidate;
    }

    /** That many business days later, or earlier if negative. Zero gives the day itself. */
    public LocalDate plus(LocalDate day, int businessDays) {
        LocalDate result = day;
        for (int counted = 0; counted < Math.abs(businessDays); counted++) {
            result = businessDays > 0 ? next(result) : previous(result);
        }
        return result;
    }

    /** The business days from the first to the last, both included. */
    public List<LocalDate> businessDays(LocalDate first, LocalDate last) {
        return Stream.iterate(first, day -> !day.isAfter(last), day -> day.plusDays(1))
                .filter(this::isBusinessDay)
                .toList();
    }
}
