package io.kitahama.margin.valuation;

import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.margin.Commitment;
import io.kitahama.margin.MarginCalculator;
import io.kitahama.margin.MarginLevel;
import io.kitahama.risk.Portfolio;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The fills that would leave an account nearest a margin call. Any of its opening orders may fill while the others do
 * not, so a hedge that is only ordered cannot be counted on.
 */
public final class WorstFills {

    /** Every combination of this many is tried. Any further one is charged as if it stood alone, which is no less. */
    private static final int COMBINED = 8;

    /** An account as a mark would find it. */
    public record Outcome(Money equity, Money maintenance) {
        public Money headroom() {
            return equity.minus(maintenance);
        }

        public Outcome worse(Outcome other) {
            return other.headroom().isLessThan(headroom()) ? other : this;
        }
    }

    private record Fill(int contract, long quantity, Money equity) {
        Fill plus(Fill other) {
            return new Fill(contract, Math.addExact(quantity, other.quantity), equity.plus(other.equity));
        }
    }

    private final AccountId account;
    private final Valuation valuation;
    private final List<Fill> fills;

    /** Only an order to buy an option can be in a series that the valuation cannot price. It then hedges nothing. */
    private Money unpricedPremiums = Money.ZERO;

    public WorstFills(AccountId account, List<Commitment> opening, Valuation valuation, OrderCosts costs) {
        this.account = account;
        this.valuation = valuation;
        Map<String, Fill> alike = new LinkedHashMap<>();
        for (Commitment order : opening) {
            if (order.buysOption() && !valuation.canPrice(order.series())) {
                unpricedPremiums = unpricedPremiums.plus(costs.premiumHeld(order));
                continue;
            }
            // Orders for one future or one short option count as one, as each further fill is worse than the last.
            // Orders to buy an option stay apart, or a cheap one would offset a dear one.
            String kind = order.buysOption() ? order.holder() : order.series() + " " + order.side();
            alike.merge(
                    kind,
                    new Fill(valuation.contract(order.series()), order.signedQuantity(), costs.equityIfFilled(order)),
                    Fill::plus);
        }
        fills = new ArrayList<>(alike.values());
        if (fills.size() > COMBINED) {
            fills.sort(Comparator.comparing(fill -> alone(fill).headroom()));
        }
    }

    /** For the account with that equity and those positions. */
    public Outcome from(Money equity, Portfolio held) {
        List<Fill> combined = fills.subList(0, Math.min(COMBINED, fills.size()));
        Outcome worst = outcome(equity, held, combined, 0);
        for (int chosen = 1; chosen < 1 << combined.size(); chosen++) {
            worst = worst.worse(outcome(equity, held, combined, chosen));
        }
        for (Fill further : fills.subList(combined.size(), fills.size())) {
            Outcome alone = alone(further);
            worst = worst.worse(new Outcome(
                    worst.equity().plus(alone.equity()), worst.maintenance().plus(alone.maintenance())));
        }
        return new Outcome(worst.equity().minus(unpricedPremiums), worst.maintenance());
    }

    private Outcome alone(Fill fill) {
        return outcome(Money.ZERO, Portfolio.EMPTY, List.of(fill), 1);
    }

    /** Each bit of {@code chosen} says whether the fill at that place happens. */
    private Outcome outcome(Money equityBefore, Portfolio held, List<Fill> candidates, int chosen) {
        MarginCalculator calculator = valuation.calculatorFor(account);
        held.positions().forEach((series, quantity) -> calculator.add(valuation.contract(series), quantity));
        Money equity = equityBefore;
        for (int place = 0; place < candidates.size(); place++) {
            if ((chosen >> place & 1) == 1) {
                Fill fill = candidates.get(place);
                calculator.add(fill.contract(), fill.quantity());
                equity = equity.plus(fill.equity());
            }
        }
        calculator.calculate();
        return new Outcome(equity, Money.of(calculator.margin(MarginLevel.MAINTENANCE)));
    }
}
