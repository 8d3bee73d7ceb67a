package io.kitahama.margin;

import io.kitahama.core.AccountId;
import io.kitahama.core.Series;
import io.kitahama.risk.Assessment;
import io.kitahama.risk.Contracts;
import io.kitahama.risk.Multipliers;
import io.kitahama.risk.RiskCalculator;
import io.kitahama.risk.RiskModel;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntConsumer;

/**
 * The one definition of an account's margin: a risk model's figure for its net positions, at its house multipliers,
 * less net option value. Orders, withdrawals, the nightly mark, explanations and the monitor all come here.
 *
 * <p>It is one thread's workspace, and allocates nothing per account unless that has multipliers of its own. Results
 * are in minor units, and stand until the next {@link #start}.
 */
public final class MarginCalculator {
    private final Contracts contracts;
    private final RiskCalculator risk;
    private final MultipliersInForce multipliers;
    private final Map<MarginLevel, Multipliers> standard;
    private final Map<String, Integer> productNumbers = new HashMap<>();
    private final BitSet products = new BitSet();
    private final IntConsumer noteProduct = this::noteProduct;
    private final Map<BitSet, Map<MarginLevel, Multipliers>> byProducts = new HashMap<>();
    private long account;

    public MarginCalculator(RiskModel model, MultipliersInForce multipliers) {
        this.contracts = model.contracts();
        this.risk = model.calculator();
        this.multipliers = multipliers;
        this.standard = byLevel(multipliers::standard);
    }

    /** Forgets the last account's positions. */
    public void start(long accountNumber) {
        account = accountNumber;
        risk.clear();
    }

    /** Adds a signed quantity of a contract, as the model numbers them. */
    public void add(int contract, long quantity) {
        risk.add(contract, quantity);
    }

    /** Refuses a portfolio that meets an unsupported method, or whose figures are too large to be exact. */
    public void calculate() {
        risk.calculate();
    }

    public long margin(MarginLevel level) {
        return risk.requirement(multipliers(level));
    }

    /** Risk times the maintenance multiplier; 0 for long options only. */
    public long weightedRisk() {
        return risk.weightedRisk(multipliers(MarginLevel.MAINTENANCE));
    }

    /** Before the multiplier. */
    public long risk() {
        return risk.risk();
    }

    public long netOptionValue() {
        return risk.netOptionValue();
    }

    Assessment assessment() {
        return risk.assessment();
    }

    /** The multipliers depend on the products held. A series whose long and short lots cancel out is not held. */
    Multipliers multipliers(MarginLevel level) {
        return Objects.requireNonNull((multipliers.areStandard() ? standard : changedMultipliers()).get(level));
    }

    private Map<MarginLevel, Multipliers> changedMultipliers() {
        if (multipliers.hasOwn(new AccountId(account))) {
            return lookUpMultipliers();
        }
        products.clear();
        risk.forEachHeld(noteProduct);
        Map<MarginLevel, Multipliers> known = byProducts.get(products);
        if (known == null) {
            known = lookUpMultipliers();
            byProducts.put((BitSet) products.clone(), known);
        }
        return known;
    }

    private void noteProduct(int contract) {
        String product = contracts.series(contract).product();
        productNumbers.putIfAbsent(product, productNumbers.size());
        products.set(Objects.requireNonNull(productNumbers.get(product)));
    }

    private Map<MarginLevel, Multipliers> lookUpMultipliers() {
        List<Series> held = new ArrayList<>();
        risk.forEachHeld(contract -> held.add(contracts.series(contract)));
        return byLevel(level -> multipliers.of(new AccountId(account), level, held, contracts));
    }

    private static Map<MarginLevel, Multipliers> byLevel(Function<MarginLevel, Multipliers> lookUp) {
        Map<MarginLevel, Multipliers> all = new EnumMap<>(MarginLevel.class);
        for (MarginLevel level : MarginLevel.values()) {
            all.put(level, lookUp.apply(level));
        }
        return all;
    }
}
