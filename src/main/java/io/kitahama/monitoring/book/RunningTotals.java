package io.kitahama.monitoring.book;

import io.kitahama.core.Money;
import io.kitahama.monitoring.Totals;

/** Adds up accounts as they are revalued. */
public final class RunningTotals {

    private long accounts;
    private long maintenance;
    private long calls;
    private long callAmount;
    private long uncovered;
    private long beyondMargin;

    public void add(Revaluation account) {
        long shortfall = Math.max(0, account.maintenance() - account.equity());
        long debt = Math.max(0, -account.liquidationValue());
        accounts++;
        maintenance = Math.addExact(maintenance, account.maintenance());
        calls += Long.signum(shortfall);
        callAmount = Math.addExact(callAmount, shortfall);
        uncovered += Long.signum(debt);
        beyondMargin = Math.addExact(beyondMargin, debt);
    }

    public Totals with(long unpriced) {
        return new Totals(
                accounts,
                unpriced,
                Money.of(maintenance),
                calls,
                Money.of(callAmount),
                uncovered,
                Money.of(beyondMargin));
    }
}
