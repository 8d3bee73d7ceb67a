package io.kitahama.simulation.prices;

import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.risk.Repricer;
import io.kitahama.risk.SettlementPrice;
import io.kitahama.risk.SettlementPrices;
import io.kitahama.risk.Shock;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.rulebook.TickTable;
import io.kitahama.rulebook.VarRules;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Prices series between two settlements, from the level of one future.
 *
 * <p>A series is priced twice: forward from the last settlement, and back from the coming one. The weight passes from
 * the first to the second as the day goes on. So basis, time decay and whatever the model misses come in little by
 * little, and neither end has a jump.
 */
public final class PriceBridge {

    private static final int DECIMALS = 6;

    /**
     * One end of the day.
     *
     * @param level of the future when those prices were struck
     */
    public record Close(SettlementPrices prices, Price level) {}

    private final Close last;
    private final Close coming;
    private final List<Series> series;
    private final Rulebook rulebook;
    private final Repricer forward;
    private final Repricer back;

    /** For series that both ends list. */
    public PriceBridge(Close last, Close coming, List<Series> series, Rulebook rulebook) {
        this.last = last;
        this.coming = coming;
        this.series = series;
        this.rulebook = rulebook;
        this.forward = new Repricer(last.prices(), rulebook);
        this.back = new Repricer(coming.prices(), rulebook);
    }

    /** The prices at that level, when {@code elapsed} has gone from 0 at the last settlement to 1 at the coming one. */
    public Map<Series, Price> at(Price level, double elapsed) {
        SettlementPrices early = moved(forward, index -> sinceLast(index, level));
        SettlementPrices late = moved(back, index -> beforeComing(index, level));
        Map<Series, Price> prices = new HashMap<>();
        for (SettlementPrice row : early.rows()) {
            double blend = (1 - elapsed) * row.price().doubleValue()
                    + elapsed * late.priceOf(row.series()).doubleValue();
            prices.put(row.series(), onTick(row.series(), blend));
        }
        return prices;
    }

    /** The level as a share of the one at the coming settlement. */
    public double shareOfClose(Price level) {
        return level.doubleValue() / coming.level().doubleValue();
    }

    /** Both equity indexes move with the future. Other underlyings only pass from one settlement to the next. */
    private SettlementPrices moved(Repricer repricer, Function<String, Shock> shock) {
        Map<String, Shock> shocks = GeneratedMarket.INDEXES.stream().collect(Collectors.toMap(index -> index, shock));
        return repricer.move(series, shocks, Map.of()).prices();
    }

    private Shock sinceLast(String index, Price level) {
        VarRules rules = rulebook.valueAtRisk(coming.prices().day());
        return Shock.usual(index, level.doubleValue() / last.level().doubleValue() - 1, rules);
    }

    /** The coming prices have the whole day's change in volatility, so the part that is yet to come is taken out. */
    private Shock beforeComing(String index, Price level) {
        double soFar = sinceLast(index, level).volatility();
        double byTheClose = sinceLast(index, coming.level()).volatility();
        return new Shock(shareOfClose(level) - 1, soFar - byTheClose);
    }

    private Price onTick(Series name, double points) {
        TickTable ticks = rulebook.product(name).ticks(coming.prices().day());
        return ticks.nearest(
                new Price(BigDecimal.valueOf(points).setScale(DECIMALS, RoundingMode.HALF_UP)).max(ticks.smallest()));
    }
}
