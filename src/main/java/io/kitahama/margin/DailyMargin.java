package io.kitahama.margin;

import io.kitahama.core.AccountId;
import io.kitahama.core.Money;

/**
 * One account's figures at one nightly mark.
 *
 * @param risk the model's figure, before the multiplier
 */
public record DailyMargin(
        AccountId account,
        Money received,
        Money unsettled,
        Money risk,
        Money netOptionValue,
        Money maintenance,
        Money basic) {

    static DailyMargin ofNothing(AccountId account) {
        return new DailyMargin(account, Money.ZERO, Money.ZERO, Money.ZERO, Money.ZERO, Money.ZERO, Money.ZERO);
    }

    public Money equity() {
        return received.plus(unsettled);
    }

    /** Negative if there is room to spare. */
    public Money shortfall() {
        return maintenance.minus(equity());
    }

    /** Equal is no call. */
    public boolean isBelowMaintenance() {
        return equity().isLessThan(maintenance);
    }
}
