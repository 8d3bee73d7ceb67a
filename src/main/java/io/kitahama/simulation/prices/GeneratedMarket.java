package io.kitahama.simulation.prices;

import io.kitahama.core.Price;
import io.kitahama.core.Right;
import io.kitahama.core.Series;
import io.kitahama.feeds.PriceFile;
import io.kitahama.feeds.ScanFile;
import io.kitahama.risk.OptionModel;
import io.kitahama.risk.ScanGroup;
import io.kitahama.risk.ScanParameters;
import io.kitahama.risk.SettlementPrice;
import io.kitahama.risk.SettlementPrices;
import io.kitahama.rulebook.Expiry;
import io.kitahama.rulebook.Product;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.rulebook.TickTable;
import io.kitahama.tabular.CsvOutput;
import io.kitahama.tabular.InputFile;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A made-up market in the index products, as files in the exchange's layout. Every price follows from the Nikkei. */
public record GeneratedMarket(Rulebook rulebook) {

    public static final String NIKKEI = "NK225";
    private static final String JPX_400 = "JN400";
    static final List<String> INDEXES = List.of(NIKKEI, JPX_400);

    private static final double JPX_400_PER_NIKKEI = 0.65;
    private static final int LOWEST_STRIKE = 28_000;
    private static final int HIGHEST_STRIKE = 50_000;
    private static final int STRIKE_INTERVAL = 250;
    private static final int OPTION_EXPIRIES = 3;
    private static final double CALM_LEVEL = 40_000;
    private static final double DAILY_VARIANCE = 0.013 * 0.013;

    public static Price level(String underlying, double nikkei) {
        return points(underlying.equals(JPX_400) ? nikkei * JPX_400_PER_NIKKEI : nikkei);
    }

    public InputFile scanFile() {
        var parameters = ScanParameters.of(
                scanGroup(NIKKEI, "NK225F", 2_000, "0.08", 60_000, 70_000),
                scanGroup(JPX_400, "JN400F", 1_400, "0", 4_000, 0));
        return InputFile.of("generated-scan-parameters.csv", ScanFile.write(parameters));
    }

    /** Six years of closes up to that one, in calm and stormy spells. */
    public InputFile historyFile(LocalDate lastDay, double lastClose, long seed) {
        List<LocalDate> days = rulebook.calendar().businessDays(lastDay.minusYears(6), lastDay);
        Random random = new Random(seed);
        double[] logs = new double[days.size()];
        double variance = DAILY_VARIANCE;
        for (int day = 1; day < logs.length; day++) {
            double change = random.nextGaussian() * Math.sqrt(variance);
            logs[day] = logs[day - 1] + change;
            variance = 0.03 * DAILY_VARIANCE + 0.12 * change * change + 0.85 * variance;
        }
        var bytes = new ByteArrayOutputStream();
        try (CsvOutput csv = CsvOutput.forPrograms(bytes, "date", "close")) {
            for (int day = 0; day < logs.length; day++) {
                csv.row(days.get(day), points(lastClose * Math.exp(logs[day] - logs[logs.length - 1])));
            }
        }
        return InputFile.of("generated-index-history.csv", bytes.toByteArray());
    }

    public InputFile priceFile(LocalDate day, double nikkei) {
        List<SettlementPrice> rows = new ArrayList<>();
        for (Product product : rulebook.products()) {
            if (INDEXES.contains(product.underlying())) {
                rows.addAll(product.isFuture() ? futures(product, day, nikkei) : options(product, day, nikkei));
            }
        }
        String name = "generated-rb" + day.format(DateTimeFormatter.BASIC_ISO_DATE) + ".csv";
        return InputFile.of(name, PriceFile.write(SettlementPrices.of(day, rows), rulebook));
    }

    private List<SettlementPrice> futures(Product product, LocalDate day, double nikkei) {
        Price level = level(product.underlying(), nikkei);
        Price settlement = product.ticks(day).roundDown(level);
        return product.listedOn(day).stream()
                .map(expiry -> row(Series.future(product.code(), expiry.period()), settlement, level, expiry, day))
                .toList();
    }

    private List<SettlementPrice> options(Product product, LocalDate day, double nikkei) {
        TickTable ticks = product.ticks(day);
        List<SettlementPrice> rows = new ArrayList<>();
        for (Expiry expiry :
                product.listedOn(day).stream().limit(OPTION_EXPIRIES).toList()) {
            for (Right right : Right.values()) {
                for (int strike = LOWEST_STRIKE; strike <= HIGHEST_STRIKE; strike += STRIKE_INTERVAL) {
                    double volatility = volatility(strike, nikkei);
                    Price value = points(
                            new OptionModel(right, strike, nikkei, volatility, 0, daysLeft(expiry, day)).value());
                    Series series = Series.option(product.code(), expiry.period(), right, Price.of(strike));
                    rows.add(row(series, ticks.roundUp(value.max(ticks.smallest())), points(nikkei), expiry, day)
                            .withTheoretical(value)
                            .withVolatility(volatility));
                }
            }
        }
        return rows;
    }

    /** Higher for low strikes, and higher still after a fall. */
    private static double volatility(int strike, double nikkei) {
        double skew = -0.5 * Math.log(strike / nikkei);
        double fear = 1.5 * Math.max(0, 1 - nikkei / CALM_LEVEL);
        return Math.round(1e4 * Math.max(0.13, 0.19 + skew + fear)) / 1e4;
    }

    private static SettlementPrice row(Series series, Price price, Price level, Expiry expiry, LocalDate day) {
        return SettlementPrice.of(series, price)
                .withUnderlying(level)
                .withRate(0)
                .withExpiry(expiry.lastTradingDay(), daysLeft(expiry, day));
    }

    private static int daysLeft(Expiry expiry, LocalDate day) {
        return (int) ChronoUnit.DAYS.between(day, expiry.sqDay());
    }

    private static Price points(double value) {
        return new Price(BigDecimal.valueOf(value).setScale(2, RoundingMode.HALF_UP));
    }

    private static ScanGroup scanGroup(
            String group, String unit, long priceScan, String volatilityScan, long calendarCharge, long minimum) {
        return new ScanGroup(
                group,
                unit,
                BigDecimal.valueOf(priceScan),
                new BigDecimal(volatilityScan),
                BigDecimal.valueOf(2),
                new BigDecimal("0.35"),
                BigDecimal.valueOf(calendarCharge),
                BigDecimal.valueOf(minimum));
    }
}
