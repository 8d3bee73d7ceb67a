package io.kitahama.risk;

import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.risk.pricing.LatestResults;
import io.kitahama.risk.pricing.Volatilities;
import io.kitahama.rulebook.Rulebook;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Moves one day's prices: futures in proportion, and options by full revaluation. Immutable in effect. */
public final class Repricer {

    private static final int DECIMALS = 6;
    private static final double SCALE = 1e6;

    private record Cause(Shock shock, @Nullable Price quote) {}

    /** The model is null for a future. */
    private record Repriced(SettlementPrice row, @Nullable OptionModel model) {}

    private final LatestResults<Cause, Repriced> latest = new LatestResults<>();
    private final SettlementPrices prices;
    private final Rulebook rulebook;
    private final OptionModels models;

    public Repricer(SettlementPrices prices, Rulebook rulebook) {
        this.prices = prices;
        this.rulebook = rulebook;
        this.models = OptionModels.of(prices, rulebook).withGapsFilled();
    }

    /**
     * Those series after each underlying's shock. One that the day's prices do not list is left out.
     *
     * @param quoted prices that the market has made itself, which stand in place of the model's
     */
    public MovedMarket move(Collection<Series> series, Map<String, Shock> shocks, Map<Series, Price> quoted) {
        List<SettlementPrice> rows = new ArrayList<>(series.size());
        Map<Series, OptionModel> moved = new HashMap<>(2 * series.size());
        for (Series name : series) {
            SettlementPrice row = prices.find(name).orElse(null);
            if (row == null) {
                continue;
            }
            Shock shock = shocks.getOrDefault(rulebook.product(name.product()).underlying(), Shock.NONE);
            Repriced now = latest.of(name, new Cause(shock, quoted.get(name)), cause -> reprice(row, cause));
            rows.add(now.row());
            if (now.model() != null) {
                moved.put(name, now.model());
            }
        }
        return new MovedMarket(SettlementPrices.of(prices.day(), rows), models.replacedBy(moved), rulebook);
    }

    private Repriced reprice(SettlementPrice row, Cause cause) {
        Price quote = cause.quote();
        OptionModel before = models.find(row.series()).orElse(null);
        double settled = row.price().doubleValue();
        double price = row.series().isFuture() ? settled * (1 + cause.shock().move()) : settled;
        OptionModel after = null;
        if (before != null) {
            after = cause.shock().applyTo(before);
            // The model gives only the change, so that an unmoved market has exactly its settlement prices.
            price = Math.max(0, settled + after.value() - before.value());
        }
        var modelled = new Price(BigDecimal.valueOf(Math.round(price * SCALE), DECIMALS));
        if (quote == null || quote.equals(modelled)) {
            return new Repriced(row.withPrice(modelled), after);
        }
        return new Repriced(row.withPrice(quote), after == null ? null : fitted(after, quote));
    }

    /** A quote with no time value says nothing of volatility. */
    private static OptionModel fitted(OptionModel option, Price quote) {
        OptionModel implied = option.impliedBy(quote.doubleValue());
        return Volatilities.hasVolatility(implied) ? implied : option;
    }
}
