package io.kitahama.ledger;

import io.kitahama.core.AccountId;
import io.kitahama.core.Money;

/** The balances of one customer's books. */
public record Cash(AccountId account, Money deposit, Money reserveFund, Money marginCash, Money unsettled) {

    static Cash none(AccountId account) {
        return new Cash(account, Money.ZERO, Money.ZERO, Money.ZERO, Money.ZERO);
    }

    public Cash after(Movement movement) {
        return new Cash(
                account,
                deposit.plus(movement.changeTo(Book.DEPOSIT)),
                reserveFund.plus(movement.changeTo(Book.RESERVE_FUND)),
                marginCash.plus(movement.changeTo(Book.MARGIN)),
                unsettled.plus(movement.changeTo(Book.UNSETTLED)));
    }

    public Cash withUnsettled(Money amount) {
        return new Cash(account, deposit, reserveFund, marginCash, amount);
    }

    Cash plus(Cash other) {
        return new Cash(
                account,
                deposit.plus(other.deposit),
                reserveFund.plus(other.reserveFund),
                marginCash.plus(other.marginCash),
                unsettled.plus(other.unsettled));
    }
}
