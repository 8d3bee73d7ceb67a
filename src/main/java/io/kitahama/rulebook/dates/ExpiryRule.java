package io.kitahama.rulebook.dates;

import io.kitahama.core.ContractPeriod;
import io.kitahama.rulebook.BusinessCalendar;
import io.kitahama.rulebook.Expiry;
import io.kitahama.rulebook.yaml.Section;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.Objects;
import java.util.function.Function;

/** Finds a contract month's dates: a nominal day, rolled to a business day, and business days counted from it. */
record ExpiryRule(
        DayOfMonthRule day,
        DayOfMonthRule decemberDay,
        int monthsLater,
        int daysEarlier,
        Roll roll,
        int lastTradingDayOffset,
        int sqDayOffset,
        Function<LocalDate, Instant> tradingEnds) {

    enum Roll {
        EARLIER,
        LATER
    }

    static ExpiryRule read(Section rule, ZoneId zone, Function<LocalDate, Instant> dayClose) {
        DayOfMonthRule day = DayOfMonthRule.read(rule);
        return new ExpiryRule(
                day,
                rule.find("decemberDay")
                        .map(value -> new DayOfMonthRule(value.whole(1, 31), null))
                        .orElse(day),
                rule.whole("monthsLater", -3, 3, 0),
                rule.whole("daysEarlier", 0, 27, 0),
                rule.find("roll").map(value -> value.choice(Roll.class)).orElse(Roll.EARLIER),
                rule.get("lastTradingDay").whole(-10, 0),
                rule.get("sqDay").whole(0, 10),
                rule.find("tradingEnds")
                        .map(value -> dailyAt(value.time(), zone))
                        .orElse(dayClose));
    }

    private static Function<LocalDate, Instant> dailyAt(LocalTime time, ZoneId zone) {
        return date -> date.atTime(time).atZone(zone).toInstant();
    }

    LocalDate nominalDay(YearMonth contractMonth) {
        YearMonth month = contractMonth.plusMonths(monthsLater);
        return (month.getMonth() == Month.DECEMBER ? decemberDay : day)
                .in(month)
                .minusDays(daysEarlier);
    }

    Expiry expiry(ContractPeriod period, BusinessCalendar calendar) {
        LocalDate nominal = Objects.requireNonNullElseGet(period.day(), () -> nominalDay(period.month()));
        // A day that does not open leaves the last trading day where it was, and can only put off the SQ day.
        BusinessCalendar planned = calendar.asPlanned();
        LocalDate rolled = roll == Roll.EARLIER ? planned.onOrBefore(nominal) : planned.onOrAfter(nominal);
        LocalDate lastTradingDay = planned.plus(rolled, lastTradingDayOffset);
        LocalDate sqDay = calendar.onOrAfter(planned.plus(lastTradingDay, sqDayOffset));
        return new Expiry(period, lastTradingDay, sqDay, calendar.next(sqDay), tradingEnds.apply(lastTradingDay));
    }
}
