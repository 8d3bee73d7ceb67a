package io.kitahama.market;

import io.kitahama.rulebook.BusinessCalendar;
import io.kitahama.rulebook.Rulebook;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A change of the calendar, and where it takes the dates that are already in the books.
 *
 * @param closed the business days that no longer are
 * @param reopened the days that are business days again
 * @param repeat whether the books have followed it once, so that only what was in flight then is left to move
 */
public record CalendarShift(
        Rulebook before,
        Rulebook after,
        List<LocalDate> closed,
        List<LocalDate> reopened,
        Instant now,
        boolean repeat) {

    /** The two dates of a trade or a ledger entry. */
    public record Dates(LocalDate tradingDay, LocalDate valueDate) {}

    public CalendarShift {
        closed = closed.stream().sorted().toList();
        reopened = reopened.stream().sorted().toList();
    }

    /** False if only sessions change, as on a holiday. */
    public boolean movesDays() {
        return !closed.isEmpty() || !reopened.isEmpty();
    }

    /** The earliest day that is closed or reopened. Only for a change that {@link #movesDays}. */
    public LocalDate firstDay() {
        return Stream.concat(closed.stream(), reopened.stream())
                .min(Comparator.naturalOrder())
                .orElseThrow();
    }

    /** No row of an earlier trading day has a value date that moves. */
    public LocalDate firstTradingDay() {
        return before.calendar().plus(firstDay(), -2);
    }

    public LocalDate today() {
        return after.date(now);
    }

    /**
     * Where a row's dates go. Those of a closed day go on to the next business day, and come back if it is reopened.
     *
     * @param happenedBy whether the row would have belonged to that day or an earlier one, had the day been open
     */
    public Dates moved(Dates was, Predicate<LocalDate> happenedBy) {
        LocalDate tradingDay = reopened.stream()
                .filter(day -> before.calendar().next(day).equals(was.tradingDay()) && happenedBy.test(day))
                .findFirst()
                .orElseGet(() -> after.calendar().onOrAfter(was.tradingDay()));
        if (was.valueDate().equals(was.tradingDay())) {
            return new Dates(tradingDay, tradingDay);
        }
        if (was.valueDate().equals(before.settlementDay(was.tradingDay()))) {
            return new Dates(tradingDay, after.settlementDay(tradingDay));
        }
        return new Dates(tradingDay, after.calendar().onOrAfter(was.valueDate()));
    }

    /** A late booking can be due on its own trading day. Once settled, it has to be put off with that settlement. */
    public Dates followingItsSettlement(Dates was, Dates moved) {
        if (!reopened.isEmpty() || was.valueDate().isAfter(today())) {
            return moved;
        }
        LocalDate settled = settlement(was.valueDate());
        return settled.isAfter(moved.valueDate()) ? new Dates(moved.tradingDay(), settled) : moved;
    }

    /** Where a settlement goes. It is for the trades that followed the close of two business days before. */
    public LocalDate settlement(LocalDate valueDate) {
        BusinessCalendar calendar = after.calendar();
        if (repeat || valueDate.isBefore(firstDay())) {
            return calendar.onOrAfter(valueDate);
        }
        return calendar.plus(before.calendar().plus(valueDate, -2), 2);
    }

    /** The first business day that has not begun. No deadline is brought forward to an earlier one. */
    public LocalDate firstFairDay() {
        return after.calendar().next(today());
    }
}
