package io.kitahama.monitoring.book;

import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.margin.MultipliersInForce;
import io.kitahama.market.CurrentPrice;
import io.kitahama.risk.MovedMarket;
import io.kitahama.risk.Repricer;
import io.kitahama.risk.RiskModel;
import io.kitahama.risk.Shock;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.rulebook.VarRules;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * The last mark, and how far the market stands from it.
 *
 * @param levels the current price of each underlying's nearest future
 * @param shocks since the mark, by underlying
 * @param current empty for a series whose price is to follow the shocks alone
 */
public record LiveMarket(
        RiskModel model,
        Repricer repricer,
        Rulebook rulebook,
        MultipliersInForce multipliers,
        Map<String, Price> levels,
        Map<String, Shock> shocks,
        Function<Series, Optional<CurrentPrice>> current) {

    public VarRules rules() {
        return rulebook.valueAtRisk(model.prices().day());
    }

    public String underlyingOf(Series series) {
        return rulebook.product(series.product()).underlying();
    }

    public Optional<Price> level(String underlying) {
        return Optional.ofNullable(levels.get(underlying));
    }

    /** One underlying further on by that fraction, and its volatility as it usually goes. */
    public LiveMarket movedBy(String underlying, double move) {
        double sinceMark = (1 + shockOf(underlying).move()) * (1 + move) - 1;
        return with(Map.of(underlying, Shock.usual(underlying, sinceMark, rules())));
    }

    /** Every equity index further on by that shock. */
    public LiveMarket stressedBy(Shock further) {
        Map<String, Shock> stressed = new HashMap<>();
        for (String index : rules().histories().keySet()) {
            Shock now = shockOf(index);
            stressed.put(
                    index,
                    new Shock((1 + now.move()) * (1 + further.move()) - 1, now.volatility() + further.volatility()));
        }
        return with(stressed);
    }

    /** With the model's scenarios laid around the moved prices, as the next mark would lay them. */
    public Revaluation revaluation(List<Series> series) {
        Map<Series, Price> observed = new HashMap<>();
        Map<Series, Price> expired = new HashMap<>();
        for (Series name : series) {
            current.apply(name)
                    .filter(CurrentPrice::isObserved)
                    .ifPresent(price -> (price.hasExpired() ? expired : observed).put(name, price.price()));
        }
        List<Series> atRisk = series.stream()
                .filter(name -> model.canPrice(name) && !expired.containsKey(name))
                .toList();
        MovedMarket moved = repricer.move(atRisk, shocks, observed);
        return new Revaluation(series, model.at(moved), moved.prices(), expired, rulebook, multipliers);
    }

    public Shock shockOf(String underlying) {
        return shocks.getOrDefault(underlying, Shock.NONE);
    }

    private LiveMarket with(Map<String, Shock> changed) {
        Map<String, Shock> all = new HashMap<>(shocks);
        all.putAll(changed);
        Function<Series, Optional<CurrentPrice>> standing = series ->
                current.apply(series).filter(price -> price.hasExpired() || !changed.containsKey(underlyingOf(series)));
        return new LiveMarket(model, repricer, rulebook, multipliers, levels, all, standing);
    }
}
