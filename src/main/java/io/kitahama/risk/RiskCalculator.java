package io.kitahama.risk;

import io.kitahama.risk.Assessment.CommodityRisk;
import io.kitahama.risk.netting.Holdings;
import io.kitahama.risk.netting.Requirement;
import io.kitahama.risk.netting.Rounding;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * The bulk path of a model: one thread's workspace, which allocates nothing per portfolio.
 *
 * <pre>{@code
 * calculator.clear();
 * calculator.add(contract, -2);   // contract = model.contracts().numberOf(series), looked up once
 * calculator.calculate();
 * long maintenance = calculator.requirement(Multipliers.ONE);
 * }</pre>
 *
 * <p>Results are in minor units, and stand until the next change. More may be added and calculated again.
 */
public abstract class RiskCalculator {

    private final Contracts contracts;
    private final Holdings holdings;
    private final double[] risks;
    private final long[] riskParts;
    private final Requirement requirement = new Requirement();
    private long optionValueParts;
    private boolean longOptionsOnly = true;

    RiskCalculator(Contracts contracts) {
        this.contracts = contracts;
        holdings = contracts.newHoldings();
        risks = new double[contracts.commodityCount()];
        riskParts = new long[contracts.commodityCount()];
    }

    /** Puts the risk of each combined commodity held, in minor units and at least 0, at its number in the array. */
    abstract void measure(Holdings held, double[] riskOfCommodity);

    /** A chance to start fetching a contract's figures from memory, while the rest of the portfolio is added. */
    void prefetch(int contract) {}

    public final void clear() {
        holdings.clear();
    }

    /** Adds a signed quantity. A contract that comes twice is netted. */
    public final void add(int contract, long quantity) {
        prefetch(contract);
        holdings.add(contract, quantity);
    }

    /** Clears, adds the portfolio and calculates. */
    public final void calculate(Portfolio portfolio) {
        clear();
        portfolio.positions().forEach((series, quantity) -> add(contracts.numberOf(series), quantity));
        calculate();
    }

    /** Refuses a portfolio that meets an unsupported method, or whose figures are too large to be exact. */
    public final void calculate() {
        optionValueParts = Rounding.partsOf(holdings.optionValue());
        longOptionsOnly = holdings.isLongOptionsOnly();
        measure(holdings, risks);
        for (int held = 0; held < holdings.commodityCount(); held++) {
            riskParts[held] = Rounding.partsOf(risks[holdings.commodity(held)]);
        }
    }

    /** As {@link Assessment#risk}. */
    public final long risk() {
        long parts = 0;
        for (int held = 0; held < holdings.commodityCount(); held++) {
            parts += riskParts[held];
        }
        return Rounding.minorUnitsAbove(parts);
    }

    /** As {@link Assessment#netOptionValue}. */
    public final long netOptionValue() {
        return Rounding.minorUnitsBelow(optionValueParts);
    }

    public final boolean isLongOptionsOnly() {
        return longOptionsOnly;
    }

    /** Gives each contract that is left after netting. */
    public final void forEachHeld(IntConsumer action) {
        for (int position = 0; position < holdings.size(); position++) {
            if (holdings.quantity(position) != 0) {
                action.accept(holdings.contract(position));
            }
        }
    }

    /** As {@link Assessment#requirement}. */
    public final long requirement(Multipliers multipliers) {
        return weightedRiskLess(optionValueParts, multipliers);
    }

    /** The same before net option value is taken off. */
    public final long weightedRisk(Multipliers multipliers) {
        return weightedRiskLess(0, multipliers);
    }

    private long weightedRiskLess(long parts, Multipliers multipliers) {
        requirement.clear();
        for (int held = 0; held < holdings.commodityCount(); held++) {
            requirement.add(riskParts[held], multipliers.scaledFor(contracts.commodityCode(holdings.commodity(held))));
        }
        long amount = requirement.less(parts);
        return longOptionsOnly ? 0 : amount;
    }

    /** The results as an immutable value, with the combined commodities in the order of their codes. */
    public final Assessment assessment() {
        List<CommodityRisk> commodities = new ArrayList<>();
        for (int held = 0; held < holdings.commodityCount(); held++) {
            int commodity = holdings.commodity(held);
            if (holdings.holds(commodity)) {
                commodities.add(new CommodityRisk(contracts.commodityCode(commodity), new Unrounded(riskParts[held])));
            }
        }
        commodities.sort(Comparator.comparing(CommodityRisk::commodity));
        return new Assessment(commodities, new Unrounded(optionValueParts), longOptionsOnly);
    }

    /** Of a combined commodity that is held, before rounding. */
    final double riskOf(int commodity) {
        return risks[commodity];
    }

    final Holdings holdings() {
        return holdings;
    }
}
