package io.kitahama.simulation.customers;

import io.kitahama.core.ContractPeriod;
import io.kitahama.core.Price;
import io.kitahama.core.Right;
import io.kitahama.core.Series;
import io.kitahama.risk.SettlementPrice;
import io.kitahama.risk.SettlementPrices;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.rulebook.TickTable;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** What a generated customer sees on the screen on one day: the series that they may open, by product and month. */
public final class QuoteScreen {

    static final String MINIS = "NK225MF";
    private static final long OPTION_MONTHS = 2;

    private final Map<String, SortedMap<ContractPeriod, List<Series>>> byProduct;
    private final SettlementPrices settlement;
    private final SettlementPrices lastNight;
    private final Rulebook rulebook;
    private Map<Series, Price> prices = Map.of();
    private double shareOfClose = 1;

    /** With the market standing at the day's settlement prices. */
    public QuoteScreen(
            SettlementPrices settlement, SettlementPrices lastNight, Rulebook rulebook, Predicate<Series> mayOpen) {
        this.settlement = settlement;
        this.lastNight = lastNight;
        this.rulebook = rulebook;
        this.byProduct = settlement.rows().stream()
                .map(SettlementPrice::series)
                .filter(series -> rulebook.isOffered(series, settlement.day()))
                .filter(series -> lastNight.lists(series) && mayOpen.test(series))
                .collect(Collectors.groupingBy(
                        Series::product, Collectors.groupingBy(Series::period, TreeMap::new, Collectors.toList())));
    }

    /**
     * Shows these prices from now on.
     *
     * @param shareOfClose where the index stands, as a share of its level at the day's close
     */
    public void show(Map<Series, Price> prices, double shareOfClose) {
        this.prices = prices;
        this.shareOfClose = shareOfClose;
    }

    /** False of a series that has stopped trading, or whose price does not move. */
    boolean shows(Series series) {
        return prices.containsKey(series);
    }

    /** Every future, and the options of the months that customers trade. No other needs a price within the day. */
    public List<Series> watched() {
        return byProduct.entrySet().stream()
                .flatMap(product -> product.getValue().values().stream()
                        .limit(rulebook.product(product.getKey()).isFuture() ? Long.MAX_VALUE : OPTION_MONTHS))
                .flatMap(List::stream)
                .toList();
    }

    /** How far the Nikkei has fallen since last night, as a fraction. */
    double fall() {
        return future(MINIS, 0)
                .map(mini ->
                        1 - price(mini).doubleValue() / lastNight.priceOf(mini).doubleValue())
                .orElse(0.0);
    }

    /** A future of the nearest month, for 0, or of a later one. */
    Optional<Series> future(String product, int monthsOut) {
        return month(product, monthsOut).stream().findFirst();
    }

    /** The Nikkei option whose strike is nearest that share of the index. */
    Optional<Series> option(int monthsOut, Right right, double shareOfIndex) {
        return option("NK225OP", monthsOut, right, shareOfIndex);
    }

    Optional<Series> option(String product, int monthsOut, Right right, double shareOfIndex) {
        return month(product, monthsOut).stream()
                .filter(series -> series.right() == right)
                .min(Comparator.comparingDouble(series -> Math.abs(moneyness(series) - shareOfIndex)));
    }

    /** A limit so many ticks from the last price. */
    Price limit(Series series, int ticks) {
        TickTable table = ticks(series);
        return table.step(table.roundUp(price(series)), ticks).max(table.smallest());
    }

    /** The price on the grid that is nearest that multiple of the last price. */
    Price times(Series series, double multiple) {
        TickTable table = ticks(series);
        var exact = new Price(price(series).value().multiply(BigDecimal.valueOf(multiple)));
        return table.nearest(exact.max(table.smallest()));
    }

    private Price price(Series series) {
        return Objects.requireNonNullElseGet(prices.get(series), () -> settlement.priceOf(series));
    }

    private TickTable ticks(Series series) {
        return rulebook.product(series).ticks(settlement.day());
    }

    private double moneyness(Series option) {
        Price index = settlement.find(option).map(SettlementPrice::underlying).orElse(option.strike());
        return option.strike().doubleValue() / (index.doubleValue() * shareOfClose);
    }

    private List<Series> month(String product, int monthsOut) {
        return byProduct.getOrDefault(product, new TreeMap<>()).values().stream()
                .skip(monthsOut)
                .findFirst()
                .orElse(List.of());
    }
}
