package io.kitahama.accounts;

import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import org.jspecify.annotations.Nullable;

/**
 * What an order needs to know of its account.
 *
 * @param kind null if the account has never been open
 * @param house whether it is the firm's own (自己) and not a customer's (委託)
 */
public record Standing(
        AccountId account,
        AccountStatus status,
        @Nullable AccountKind kind,
        Restriction restriction,
        boolean house,
        InvestorCategory category,
        Liquidating liquidating) {
    /** Of an account that is not being liquidated. */
    public Standing(
            AccountId account,
            AccountStatus status,
            @Nullable AccountKind kind,
            Restriction restriction,
            boolean house,
            InvestorCategory category) {
        this(account, status, kind, restriction, house, category, Liquidating.NO);
    }

    public boolean isOpen() {
        return status == AccountStatus.OPEN;
    }

    public void requireOpen() {
        if (!isOpen()) {
            throw new Refusal("NOT_PERMITTED_FOR_ACCOUNT", "accounts.notOpen");
        }
    }

    public void requireNotLiquidating() {
        if (liquidating != Liquidating.NO) {
            throw new Refusal("ACCOUNT_RESTRICTED", "accounts.liquidating");
        }
    }

    /** Refuses a customer's order that this account may not place. A forced order does not ask. */
    public void requireMayOrder(Series series, Side side, Effect effect) {
        requireOpen();
        boolean opening = effect == Effect.OPEN;
        if (opening || liquidating != Liquidating.PAUSED) {
            requireNotLiquidating();
        }
        if (restriction == Restriction.NO_TRADING || (opening && restriction == Restriction.NO_NEW_POSITIONS)) {
            throw new Refusal("ACCOUNT_RESTRICTED", "accounts.restricted", restriction.label());
        }
        if (opening && kind == AccountKind.LONG_OPTIONS_ONLY && (series.isFuture() || side == Side.SELL)) {
            throw new Refusal("NOT_PERMITTED_FOR_ACCOUNT", "accounts.longOptionsOnly");
        }
    }
}
