package io.kitahama.rulebook;

import io.kitahama.core.ContractPeriod;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.YearMonth;
import java.util.Objects;
import java.util.Optional;

/** Finds a contract month's dates: a nominal day, rolled to a business day, and business days counted from it. */
record ExpiryRule(
        DayOfMonthRule day,
        DayOfMonthRule decemberDay,
        int monthsLater,
        int daysEarlier,
        Roll roll,
        int lastTradingDayOffset,
        int sqDayOffset,
        Optional<LocalTime> tradingEnds) {

    enum Roll {
        EARLIER,
        LATER
    }

    static ExpiryRule read(Section rule) {
        DayOfMonthRule day = DayOfMonthRule.read(rule);
        return new ExpiryRule(
                day,
                rule.find("decemberDay")
                        .map(value -> new DayOfMonthRule(value.whole(1, 31), null))
                        .orElse(day),
                rule.find("monthsLater").map(value -> value.whole(-3, 3)).orElse(0),
                rule.find("daysEarlier").map(value -> value.whole(0, 27)).orElse(0),
                rule.find("roll").map(value -> value.choice(Roll.class)).orElse(Roll.EARLIER),
                rule.get("lastTradingDay").whole(-10, 0),
                rule.get("sqDay").whole(0, 10),
                rule.find("tradingEnds").map(Value::time));
    }

    LocalDate nominalDay(YearMonth contractMonth) {
        YearMonth month = contractMonth.plusMonths(monthsLater);
        return (month.getMonth() == Month.DECEMBER ? decemberDay : day)
                .in(month)
                .minusDays(daysEarlier);
    }

    Expiry expiry(ContractPeriod period, BusinessCalendar calendar, Exchange exchange) {
        LocalDate nominal = Objects.requireNonNullElseGet(period.day(), () -> nominalDay(period.month()));
        // A day that does not open leaves the last trading day where it was, and can only put off the SQ day.
        BusinessCalendar planned = calendar.asPlanned();
        LocalDate rolled = roll == Roll.EARLIER ? planned.onOrBefore(nominal) : planned.onOrAfter(nominal);
        LocalDate lastTradingDay = planned.plus(rolled, lastTradingDayOffset);
        LocalDate sqDay = calendar.onOrAfter(planned.plus(lastTradingDay, sqDayOffset));
        Instant ends = tradingEnds
                .map(time -> exchange.at(lastTradingDay, time))
                .orElseGet(() -> exchange.plannedClose(lastTradingDay));
        return new Expiry(period, lastTradingDay, sqDay, calendar.next(sqDay), ends);
    }
}
