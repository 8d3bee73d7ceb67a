package io.kitahama.margin;

import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.platform.Row;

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

    static DailyMargin read(Row row) {
        return new DailyMargin(
                row.account("account_id"),
                row.money("received"),
                row.money("unsettled"),
                row.money("risk"),
                row.money("net_option_value"),
                row.money("maintenance"),
                row.money("basic"));
    }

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
