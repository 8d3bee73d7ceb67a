package io.kitahama.margin.valuation;

import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.margin.MarginCalculator;
import io.kitahama.margin.MarginLevel;
import io.kitahama.margin.MultipliersInForce;
import io.kitahama.market.CurrentMarket;
import io.kitahama.market.Snapshot;
import io.kitahama.risk.Portfolio;
import io.kitahama.risk.RiskModel;
import io.kitahama.risk.Workings;
import io.kitahama.rulebook.Rulebook;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.function.Function;

/** Equity and margin at one set of prices, a mark's or the current ones. For one thread. It runs no query. */
public final class Valuation {
    private final RiskModel model;
    private final Function<Series, Price> prices;
    private final Rulebook rulebook;
    private final MarginCalculator calculator;

    /** Rows share their series objects, so identity spares hashing a name for every lot. */
    private final IdentityHashMap<Series, Integer> contracts = new IdentityHashMap<>();

    private Valuation(
            RiskModel model, Function<Series, Price> prices, Rulebook rulebook, MultipliersInForce multipliers) {
        this.model = model;
        this.prices = prices;
        this.rulebook = rulebook;
        this.calculator = new MarginCalculator(model, multipliers);
    }

    public static Valuation at(Snapshot mark, Rulebook rulebook, MultipliersInForce multipliers) {
        return new Valuation(mark.risk(), mark.prices()::priceOf, rulebook, multipliers);
    }

    /** At current prices. Only the series that are given can be margined. */
    static Valuation at(CurrentMarket market, Set<Series> series, Rulebook rulebook, MultipliersInForce multipliers) {
        return new Valuation(market.risk(series), name -> market.of(name).price(), rulebook, multipliers);
    }

    /** What a future has gained since it stood at that price. Equity is cash and these gains. */
    public Money gain(Series future, Price from, long signedQuantity) {
        return rulebook.product(future.product()).value(prices.apply(future).minus(from), signedQuantity);
    }

    public boolean canPrice(Series series) {
        return contracts.containsKey(series) || model.canPrice(series);
    }

    /** Refuses a series that cannot be priced, and names it: it is never margined as zero. */
    public int contract(Series series) {
        return contracts.computeIfAbsent(series, model.contracts()::numberOf);
    }

    /** Empty, for the caller to add that account's positions. */
    public MarginCalculator calculatorFor(AccountId account) {
        calculator.start(account.value());
        return calculator;
    }

    /** The answer stands until this valuation is next used. */
    public MarginCalculator assess(AccountId account, Portfolio portfolio) {
        calculatorFor(account);
        portfolio.positions().forEach((series, quantity) -> calculator.add(contract(series), quantity));
        calculator.calculate();
        return calculator;
    }

    public Money margin(AccountId account, Portfolio portfolio, MarginLevel level) {
        return Money.of(assess(account, portfolio).margin(level));
    }

    /** The risk model's steps for that portfolio. */
    public Workings workings(Portfolio portfolio) {
        return model.workings(portfolio);
    }
}
