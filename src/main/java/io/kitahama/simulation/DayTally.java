package io.kitahama.simulation;

import io.kitahama.core.Money;
import java.time.LocalDate;

/**
 * What happened on one replayed trading day.
 *
 * @param orders that customers placed, the refused ones included
 * @param marginCalls raised by that night's mark
 * @param liquidated accounts whose positions were closed by force
 * @param exercised contracts
 * @param assigned contracts
 * @param debts what customers would owe, after their deposits, with all closed at the settlement prices
 * @param largestDebt the most that one of them would owe
 * @param lossCuts that began
 */
public record DayTally(
        LocalDate tradingDay,
        int accounts,
        long orders,
        long refused,
        long marginCalls,
        long liquidated,
        long exercised,
        long assigned,
        Money trialBalance,
        Money debts,
        Money largestDebt,
        long lossCuts) {

    /** A day that leaves no debts. */
    public DayTally(
            LocalDate tradingDay,
            int accounts,
            long orders,
            long refused,
            long marginCalls,
            long liquidated,
            long exercised,
            long assigned,
            Money trialBalance) {
        this(
                tradingDay,
                accounts,
                orders,
                refused,
                marginCalls,
                liquidated,
                exercised,
                assigned,
                trialBalance,
                Money.ZERO,
                Money.ZERO,
                0);
    }
}
