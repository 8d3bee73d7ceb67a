package io.kitahama.risk;

import io.kitahama.core.ContractPeriod;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.risk.pricing.ForwardFit;
import io.kitahama.risk.pricing.Volatilities;
import io.kitahama.rulebook.Product;
import io.kitahama.rulebook.Rulebook;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The Black-76 model of every option in a day's prices: for Greeks, quotes, risk arrays and stress tests. Immutable.
 *
 * <p>Where a volatility is the exchange's placeholder or missing, the other right's at the same strike stands in. If
 * that is no better, a missing one is implied from the settlement price.
 */
public final class OptionModels {

    private record Chain(String product, ContractPeriod period) {}

    private final SettlementPrices prices;
    private final Rulebook rulebook;
    private final Map<Series, OptionModel> models = new HashMap<>();

    private OptionModels(SettlementPrices prices, Rulebook rulebook) {
        this.prices = prices;
        this.rulebook = rulebook;
        Map<Chain, List<SettlementPrice>> chains = new LinkedHashMap<>();
        for (SettlementPrice row : prices.rows()) {
            if (row.series().isOption()) {
                Chain chain = new Chain(row.series().product(), row.series().period());
                chains.computeIfAbsent(chain, none -> new ArrayList<>()).add(row);
            }
        }
        chains.forEach((chain, rows) -> rulebook.findProduct(chain.product())
                .filter(Product::isOption)
                .ifPresent(product -> addChain(product, rows)));
    }

    public static OptionModels of(SettlementPrices prices, Rulebook rulebook) {
        return new OptionModels(prices, rulebook);
    }

    /** Empty for a future, a series that is not listed, and an option whose forward the prices do not give. */
    public Optional<OptionModel> find(Series series) {
        return Optional.ofNullable(models.get(series));
    }

    private OptionModels(OptionModels original, Map<Series, OptionModel> others) {
        prices = original.prices;
        rulebook = original.rulebook;
        models.putAll(others);
    }

    OptionModels replacedBy(Map<Series, OptionModel> others) {
        return new OptionModels(this, others);
    }

    /** Where an option still has no usable volatility, the nearest strike of its month that has one lends it. */
    OptionModels withGapsFilled() {
        Map<Chain, List<OptionModel>> lenders = new HashMap<>();
        models.forEach((series, model) -> {
            if (Volatilities.hasVolatility(model)) {
                lenders.computeIfAbsent(new Chain(series.product(), series.period()), none -> new ArrayList<>())
                        .add(model);
            }
        });
        Map<Series, OptionModel> filled = new HashMap<>(models);
        filled.replaceAll((series, model) -> Volatilities.hasVolatility(model)
                ? model
                : lenders.getOrDefault(new Chain(series.product(), series.period()), List.of()).stream()
                        .min(Comparator.comparingDouble(
                                        (OptionModel other) -> Math.abs(other.strike() - model.strike()))
                                .thenComparingDouble(other -> -other.volatility()))
                        .map(lender -> model.withVolatility(lender.volatility()))
                        .orElse(model));
        return replacedBy(filled);
    }

    private void addChain(Product product, List<SettlementPrice> rows) {
        SettlementPrice first = rows.get(0);
        ContractPeriod period = first.series().period();
        if (first.daysLeft() == null && !product.hasPeriod(period)) {
            return;
        }
        long days = first.daysLeft() != null
                ? first.daysLeft()
                : ChronoUnit.DAYS.between(prices.day(), product.expiry(period).sqDay());
        forward(product, rows, days).ifPresent(forward -> {
            for (SettlementPrice row : rows) {
                models.put(row.series(), usable(row, asGiven(row, forward, days)));
            }
        });
    }

    /** Fitted to the exchange's model prices. Failing that: the future's price, a fit to the settlements, the level. */
    private OptionalDouble forward(Product product, List<SettlementPrice> rows, long days) {
        SettlementPrice first = rows.get(0);
        Optional<Price> future =
                rulebook.underlyingFuture(first.series()).flatMap(prices::find).map(SettlementPrice::price);
        Optional<Price> level = future.or(() -> Optional.ofNullable(first.underlying()))
                .or(() -> futureOfTheMonth(product, first.series().period()));
        OptionalDouble fitted = fit(rows, SettlementPrice::theoretical, days, level);
        if (fitted.isEmpty() && future.isEmpty()) {
            fitted = fit(rows, SettlementPrice::price, days, level);
        }
        return fitted.isPresent()
                ? fitted
                : level.stream().mapToDouble(Price::doubleValue).findFirst();
    }

    private Optional<Price> futureOfTheMonth(Product option, ContractPeriod period) {
        return rulebook.products().stream()
                .filter(product -> product.isFuture() && product.underlying().equals(option.underlying()))
                .flatMap(product ->
                        prices.find(Series.future(product.code(), ContractPeriod.of(period.month()))).stream())
                .map(SettlementPrice::price)
                .findFirst();
    }

    private static OptionalDouble fit(
            List<SettlementPrice> rows,
            Function<SettlementPrice, @Nullable Price> target,
            long days,
            Optional<Price> level) {
        ForwardFit fit = new ForwardFit();
        for (SettlementPrice row : rows) {
            Price price = target.apply(row);
            if (price != null && row.volatility() != null) {
                fit.add(asGiven(row, 0, days), price.doubleValue());
            }
        }
        return fit.near(
                level.orElse(rows.get(rows.size() / 2).series().strike()).doubleValue());
    }

    private OptionModel usable(SettlementPrice row, OptionModel given) {
        if (Volatilities.isUsable(row.volatility())) {
            return given;
        }
        Series series = row.series();
        Series twin =
                Series.option(series.product(), series.period(), series.right().opposite(), series.strike());
        Double twins = prices.find(twin).map(SettlementPrice::volatility).orElse(null);
        if (twins != null && Volatilities.isUsable(twins)) {
            return given.withVolatility(twins);
        }
        return given.volatility() > 0 ? given : given.impliedBy(row.price().doubleValue());
    }

    private static OptionModel asGiven(SettlementPrice row, double forward, long days) {
        return new OptionModel(
                row.series().right(),
                row.series().strike().doubleValue(),
                forward,
                Objects.requireNonNullElse(row.volatility(), 0.0),
                Objects.requireNonNullElse(row.rate(), 0.0),
                (double) days);
    }
}
