package io.kitahama.testing;

import io.kitahama.core.Price;
import io.kitahama.core.Right;
import io.kitahama.core.Series;
import io.kitahama.risk.OptionModel;
import io.kitahama.risk.ScanGroup;
import io.kitahama.risk.ScanParameters;
import io.kitahama.risk.SettlementPrice;
import io.kitahama.risk.SettlementPrices;
import io.kitahama.rulebook.Expiry;
import io.kitahama.rulebook.Product;
import io.kitahama.rulebook.Rulebook;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * A small generated market for one day: every future at its underlying's level, and the nearest three expiries of
 * each option at Black-76 prices with no interest. A Nikkei mini future needs ¥150,000, long or short.
 */
public final class TestPrices {

    private record Usual(String level, double volatility, String unit, String scan, long calendar, long minimum) {}

    private static final int OPTION_EXPIRIES = 3;
    private static final Map<String, Usual> USUAL = Map.of(
            "NK225", new Usual("30000", 0.2, "NK225F", "1500", 60_000, 70_000),
            "JN400", new Usual("23000", 0.2, "JN400F", "1400", 4_000, 0),
            "GOLD", new Usual("14000", 0.15, "GOLDOP", "550", 2_000, 1_500),
            "EY", new Usual("99.875", 0.004, "EYF", "0.1", 2_000, 1_000),
            "TONA", new Usual("99.5", 0.004, "TONAF", "0.1", 2_000, 1_000),
            "ES", new Usual("5000", 0.2, "ESF", "120", 100, 50),
            "GC", new Usual("3000", 0.15, "GCF", "100", 100, 50),
            "EC", new Usual("1.1", 0.08, "ECF", "0.02", 100, 50));

    private final Rulebook book;
    private final LocalDate day;
    private final Map<String, Price> levels = new HashMap<>();
    private final Map<String, Double> volatilities = new HashMap<>();
    private final Map<Series, Price> fixed = new HashMap<>();
    private final Set<Series> extra = new HashSet<>();
    private final Set<Series> leftOut = new HashSet<>();

    public TestPrices(Rulebook book, LocalDate day) {
        this.book = book;
        this.day = day;
        USUAL.forEach((underlying, usual) -> levels.put(underlying, Price.of(usual.level())));
    }

    /** Unless told: NK225 30000, JN400 23000, GOLD 14000, EY 99.875, TONA 99.5, ES 5000, GC 3000, EC 1.1. */
    public TestPrices level(String underlying, String level) {
        levels.put(underlying, Price.of(level));
        return this;
    }

    /** As a fraction, for every option on that underlying. */
    public TestPrices volatility(String underlying, double volatility) {
        volatilities.put(underlying, volatility);
        return this;
    }

    /** Lists the series if need be, and settles it at that price. Its risk array still comes from the model. */
    public TestPrices price(String series, String price) {
        fixed.put(Series.parse(series), Price.of(price));
        return alsoList(fixed.keySet());
    }

    public TestPrices without(String series) {
        leftOut.add(Series.parse(series));
        return this;
    }

    public TestPrices alsoList(Collection<Series> series) {
        extra.addAll(series);
        return this;
    }

    public LocalDate day() {
        return day;
    }

    public SettlementPrices settlementPrices() {
        Set<Series> listed = new TreeSet<>(extra);
        book.products().forEach(product -> list(product, listed));
        listed.removeAll(leftOut);
        listed.removeIf(series -> book.expiry(series).lastTradingDay().isBefore(day));
        return SettlementPrices.of(day, listed.stream().map(this::row).toList());
    }

    public ScanParameters scanParameters() {
        return new ScanParameters(book.products().stream()
                .map(Product::underlying)
                .distinct()
                .map(TestPrices::scanGroup)
                .toList());
    }

    private static ScanGroup scanGroup(String underlying) {
        Usual usual = USUAL.get(underlying);
        return new ScanGroup(
                underlying,
                usual.unit(),
                new BigDecimal(usual.scan()),
                BigDecimal.valueOf(usual.volatility() / 2),
                BigDecimal.valueOf(2),
                new BigDecimal("0.35"),
                BigDecimal.valueOf(usual.calendar()),
                BigDecimal.valueOf(usual.minimum()));
    }

    private void list(Product product, Set<Series> listed) {
        if (product.isFuture()) {
            product.listedOn(day).forEach(expiry -> listed.add(Series.future(product.code(), expiry.period())));
            return;
        }
        for (Expiry expiry :
                product.listedOn(day).stream().limit(OPTION_EXPIRIES).toList()) {
            for (Price strike : product.strikes().around(levels.get(product.underlying()))) {
                listed.add(Series.option(product.code(), expiry.period(), Right.CALL, strike));
                listed.add(Series.option(product.code(), expiry.period(), Right.PUT, strike));
            }
        }
    }

    private SettlementPrice row(Series series) {
        Product product = book.product(series);
        Expiry expiry = book.expiry(series);
        Price level = levels.get(product.underlying());
        int days = (int) ChronoUnit.DAYS.between(day, expiry.sqDay());
        SettlementPrice row = SettlementPrice.of(series, level)
                .withUnderlying(level)
                .withRate(0)
                .withExpiry(expiry.lastTradingDay(), days);
        if (series.isOption()) {
            double volatility = volatilities.getOrDefault(
                    product.underlying(), USUAL.get(product.underlying()).volatility());
            double strike = series.strike().value().doubleValue();
            double value =
                    new OptionModel(series.right(), strike, level.value().doubleValue(), volatility, 0, days).value();
            Price theoretical = new Price(BigDecimal.valueOf(value).setScale(6, RoundingMode.HALF_UP));
            row = row.withVolatility(volatility)
                    .withTheoretical(theoretical)
                    .withPrice(product.ticks(day)
                            .roundUp(theoretical.max(product.ticks(day).smallest())));
        }
        return row.withPrice(fixed.getOrDefault(series, row.price()));
    }
}
