package io.kitahama.monitoring.book;

import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.margin.MarginCalculator;
import io.kitahama.margin.MarginLevel;
import io.kitahama.margin.MultipliersInForce;
import io.kitahama.monitoring.AccountRisk;
import io.kitahama.monitoring.CallDistance;
import io.kitahama.risk.Contracts;
import io.kitahama.risk.RiskModel;
import io.kitahama.risk.SettlementPrices;
import io.kitahama.rulebook.Rulebook;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;

/**
 * What a mark at some prices would make of one account after another. It feeds the book's flat arrays to the
 * {@link MarginCalculator} that every other figure comes from. For one thread; it allocates nothing per account.
 */
public final class Revaluation {

    /** In the place of a contract's number: the series is a sum of cash now, and has no risk. */
    private static final int EXPIRED = -2;

    private final MarginCalculator calculator;
    private final int[] contractOf;
    private final double[] values;

    /** What a contract adds to equity. An option adds nothing until it has expired: its value offsets margin instead. */
    private final double[] equityValues;

    private long equity;
    private long maintenance;

    /**
     * The series are in the order of their numbers in the book.
     *
     * @param expired the settlement value of each series whose SQ value is approved
     */
    public Revaluation(
            List<Series> series,
            RiskModel model,
            SettlementPrices prices,
            Map<Series, Price> expired,
            Rulebook rulebook,
            MultipliersInForce multipliers) {
        calculator = new MarginCalculator(model, multipliers);
        contractOf = new int[series.size()];
        values = new double[series.size()];
        equityValues = new double[series.size()];
        for (int number = 0; number < contractOf.length; number++) {
            Series name = series.get(number);
            Price settled = expired.get(name);
            if (settled != null) {
                contractOf[number] = EXPIRED;
            } else {
                contractOf[number] = prices.lists(name) ? model.contracts().find(name) : Contracts.NONE;
            }
            if (contractOf[number] != Contracts.NONE) {
                values[number] = (settled != null ? settled : prices.priceOf(name))
                        .value()
                        .multiply(BigDecimal.valueOf(
                                rulebook.product(name.product()).multiplier()))
                        .movePointRight(rulebook.denomination().scale())
                        .doubleValue();
                equityValues[number] = name.isFuture() || settled != null ? values[number] : 0;
            }
        }
    }

    /** False if a position cannot be priced: the account then has no figures, as they could only be too low. */
    public boolean value(BookPart part, int place) {
        calculator.start(part.accountNumber(place));
        double positions = 0;
        for (int row = part.firstRow(place), end = part.firstRow(place + 1); row < end; row++) {
            int number = part.series(row);
            int contract = contractOf[number];
            if (contract >= 0) {
                calculator.add(contract, part.quantity(row));
            } else if (contract == Contracts.NONE) {
                return false;
            }
            positions += (double) part.quantity(row) * equityValues[number];
        }
        try {
            calculator.calculate();
            maintenance = calculator.margin(MarginLevel.MAINTENANCE);
        } catch (Refusal unsupportedOrTooLarge) {
            return false;
        }
        equity = part.cash(place) + Math.round(positions);
        return true;
    }

    /** As {@link #value}, but refuses. */
    public void require(BookPart part, int place) {
        if (!value(part, place)) {
            throw new Refusal("UNPRICEABLE", "monitoring.unpriced");
        }
    }

    public long equity() {
        return equity;
    }

    public long maintenance() {
        return maintenance;
    }

    public long weightedRisk() {
        return calculator.weightedRisk();
    }

    /** What would be left after closing everything at these prices. Below zero, the loss falls on the broker. */
    public long liquidationValue() {
        return equity + calculator.netOptionValue();
    }

    /** Of one long contract, in minor units. */
    public double contractValue(int seriesNumber) {
        return values[seriesNumber];
    }

    /** The figures of the account last valued. */
    public AccountRisk riskOf(AccountId account) {
        var distance = new CallDistance(Money.of(equity), Money.of(maintenance), List.of());
        Money debt = Money.of(-liquidationValue()).atLeastZero();
        return new AccountRisk(
                account, distance.equity(), distance.maintenance(), distance.ratio(), distance.headroom(), debt);
    }
}
