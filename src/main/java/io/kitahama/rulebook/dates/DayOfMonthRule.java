package io.kitahama.rulebook.dates;

import io.kitahama.rulebook.yaml.Section;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.TemporalAdjusters;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Picks a day in any month: "the 11th" or "the second Friday".
 *
 * @param ordinal which weekday, with -1 for the last; or the day of the month, cut to the month's length
 */
record DayOfMonthRule(int ordinal, @Nullable DayOfWeek weekday) {

    static DayOfMonthRule read(Section rule) {
        if (rule.find("weekday").isEmpty()) {
            return new DayOfMonthRule(rule.get("day").whole(1, 31), null);
        }
        String nth = rule.get("nth").oneOf(List.of("1", "2", "3", "4", "last"));
        int ordinal = nth.equals("last") ? -1 : Integer.parseInt(nth);
        return new DayOfMonthRule(ordinal, rule.get("weekday").choice(DayOfWeek.class));
    }

    LocalDate in(YearMonth month) {
        if (weekday == null) {
            return month.atDay(Math.min(ordinal, month.lengthOfMonth()));
        }
        return month.atDay(1).with(TemporalAdjusters.dayOfWeekInMonth(ordinal, weekday));
    }
}
