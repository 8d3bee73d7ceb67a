package io.kitahama.rulebook.dates;

import io.kitahama.rulebook.yaml.Section;
import io.kitahama.rulebook.yaml.Value;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Works out public holidays from the rules of the law, so that far contract months have an expiry. */
public final class HolidayRules {

    /** What becomes of a holiday on a weekend. */
    enum Observance {
        /** Japan: one on a Sunday moves to the next free day (振替休日); a day between two is one too (国民の休日). */
        SUBSTITUTE,
        /** United States: Saturday's is kept on Friday, within its year, and Sunday's on Monday. */
        NEAREST_WEEKDAY,
        NONE
    }

    /** Holidays that follow the sun or the moon. */
    enum Feast {
        SPRING_EQUINOX,
        AUTUMN_EQUINOX,
        GOOD_FRIDAY
    }

    private HolidayRules() {}

    public static Set<LocalDate> read(Section calendar, int firstYear, int lastYear) {
        Set<LocalDate> holidays = new HashSet<>(calendar.list("specialHolidays", Value::date));
        for (Section rule : calendar.list("holidays", Value::section)) {
            rule.get("name").text();
            Function<Integer, LocalDate> dayIn = dayIn(rule);
            int since = rule.find("since").map(Value::count).orElse(firstYear);
            int until = rule.find("until").map(Value::count).orElse(lastYear);
            List<Integer> except = rule.list("except", Value::count);
            for (int year = Math.max(since, firstYear); year <= Math.min(until, lastYear); year++) {
                if (!except.contains(year)) {
                    holidays.add(dayIn.apply(year));
                }
            }
        }
        holidays.addAll(
                switch (calendar.get("observance").choice(Observance.class)) {
                    case SUBSTITUTE -> substitutes(holidays);
                    case NEAREST_WEEKDAY -> nearestWeekdays(holidays);
                    case NONE -> List.of();
                });
        return holidays;
    }

    private static Function<Integer, LocalDate> dayIn(Section rule) {
        if (rule.find("feast").isPresent()) {
            Feast feast = rule.get("feast").choice(Feast.class);
            return year -> switch (feast) {
                case SPRING_EQUINOX -> LocalDate.of(year, Month.MARCH, equinox(20.8431, year));
                case AUTUMN_EQUINOX -> LocalDate.of(year, Month.SEPTEMBER, equinox(23.2488, year));
                case GOOD_FRIDAY -> easter(year).minusDays(2);
            };
        }
        Month month = rule.get("month").month();
        DayOfMonthRule day = DayOfMonthRule.read(rule);
        return year -> day.in(YearMonth.of(year, month));
    }

    /** The day of the month in Japan, from its moment in 1980 and the length of the solar year. Holds to 2099. */
    private static int equinox(double dayIn1980, int year) {
        int years = year - 1980;
        int leapDays = years / 4;
        return (int) (dayIn1980 + 0.242194 * years) - leapDays;
    }

    /** Gauss's rule, with the constants of 1900 to 2099. */
    private static LocalDate easter(int year) {
        int toFullMoon = (19 * (year % 19) + 24) % 30;
        if (toFullMoon == 29 || (toFullMoon == 28 && year % 19 > 10)) {
            toFullMoon--;
        }
        return LocalDate.of(year, Month.MARCH, 21).plusDays(toFullMoon).with(TemporalAdjusters.next(DayOfWeek.SUNDAY));
    }

    private static List<LocalDate> substitutes(Set<LocalDate> holidays) {
        List<LocalDate> more = new ArrayList<>();
        for (LocalDate holiday : holidays) {
            if (holiday.getDayOfWeek() == DayOfWeek.SUNDAY) {
                LocalDate free = holiday;
                while (holidays.contains(free)) {
                    free = free.plusDays(1);
                }
                more.add(free);
            }
            if (holidays.contains(holiday.plusDays(2))) {
                more.add(holiday.plusDays(1));
            }
        }
        return more;
    }

    private static List<LocalDate> nearestWeekdays(Set<LocalDate> holidays) {
        List<LocalDate> more = new ArrayList<>();
        for (LocalDate holiday : holidays) {
            if (holiday.getDayOfWeek() == DayOfWeek.SUNDAY) {
                more.add(holiday.plusDays(1));
            } else if (holiday.getDayOfWeek() == DayOfWeek.SATURDAY && holiday.getDayOfYear() > 1) {
                more.add(holiday.minusDays(1));
            }
        }
        return more;
    }
}
