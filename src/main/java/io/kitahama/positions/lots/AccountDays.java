package io.kitahama.positions.lots;

import io.kitahama.core.AccountRange;
import java.time.LocalDate;
import java.util.List;

/**
 * Some trading days of the accounts from {@code first} to {@code last}, as the parameters of a query. The days are named
 * one by one, so that an index narrows each to the range of accounts.
 */
public record AccountDays(List<LocalDate> days, long first, long last) {

    public static AccountDays of(LocalDate firstDay, LocalDate lastDay, AccountRange range) {
        return new AccountDays(firstDay.datesUntil(lastDay.plusDays(1)).toList(), range.first(), range.last());
    }
}
