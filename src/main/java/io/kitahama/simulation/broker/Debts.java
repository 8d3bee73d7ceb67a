package io.kitahama.simulation.broker;

import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.ledger.Cash;
import io.kitahama.positions.Lot;
import io.kitahama.risk.SettlementPrices;
import io.kitahama.rulebook.Product;
import io.kitahama.rulebook.Rulebook;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What customers would still owe if their positions were closed at the settlement prices, every trade had settled, and
 * the broker took their whole deposits. One customer's money never covers another's debt.
 */
public record Debts(Money total, Money largest) {

    public static final Debts NONE = new Debts(Money.ZERO, Money.ZERO);

    public static Debts of(List<Cash> balances, List<Lot> lots, SettlementPrices prices, Rulebook rulebook) {
        Map<AccountId, Money> worth = new HashMap<>();
        balances.forEach(cash -> worth.put(cash.account(), allBooks(cash)));
        for (Lot lot : lots) {
            Money value = value(lot, prices.priceOf(lot.series()), rulebook.product(lot.series()));
            worth.merge(lot.account(), value, Money::plus);
        }
        return worth.values().stream()
                .map(net -> net.negated().atLeastZero())
                .map(owed -> new Debts(owed, owed))
                .reduce(NONE, Debts::plus);
    }

    Debts plus(Debts others) {
        return new Debts(total.plus(others.total), largest.max(others.largest));
    }

    private static Money allBooks(Cash cash) {
        return cash.deposit().plus(cash.reserveFund()).plus(cash.marginCash()).plus(cash.unsettled());
    }

    /** An option's premium and fee are in the books already. A future's opening fee is charged when it closes. */
    private static Money value(Lot lot, Price price, Product product) {
        return product.isFuture()
                ? lot.gainAt(price, product).minus(lot.openingFee())
                : product.value(price, lot.signedQuantity());
    }
}
