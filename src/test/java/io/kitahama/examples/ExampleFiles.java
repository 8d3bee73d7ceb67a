package io.kitahama.examples;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kitahama.core.Price;
import io.kitahama.core.Right;
import io.kitahama.core.Series;
import io.kitahama.draw.AssignmentMethod;
import io.kitahama.draw.Draw;
import io.kitahama.draw.DrawKey;
import io.kitahama.draw.ShortLot;
import io.kitahama.feeds.PriceFile;
import io.kitahama.feeds.ScanFile;
import io.kitahama.risk.IndexHistory;
import io.kitahama.risk.ScanGroup;
import io.kitahama.risk.ScanParameters;
import io.kitahama.risk.SettlementPrice;
import io.kitahama.risk.SettlementPrices;
import io.kitahama.rulebook.Expiry;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.testing.TestHistory;
import io.kitahama.testing.TestPrices;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Makes the files of the {@code examples} folder: modelled prices for the crash before the SQ of April 2025. */
final class ExampleFiles {

    static final Rulebook RULES = Rulebook.yen();
    static final LocalDate SPAN_DAY = april(4);
    static final ScanGroup NIKKEI_SCAN = scanGroup("NK225", "NK225F", 2_000, 60_000, 70_000);

    private static final NavigableMap<LocalDate, Integer> CLOSES = new TreeMap<>(Map.of(
            april(1), 35_700,
            april(2), 35_700,
            april(3), 34_700,
            april(4), 33_800,
            april(7), 31_000,
            april(8), 33_000,
            april(9), 31_700,
            april(10), 34_620,
            april(11), 33_600));
    private static final LocalDate CRASH = april(7);
    private static final LocalDate SQ_DAY = april(11);
    private static final String PUT = "NK225OP:2025-04:P:33000";
    private static final List<Integer> STRIKES = IntStream.concat(
                    IntStream.rangeClosed(25, 43).map(thousands -> 1_000 * thousands), IntStream.of(33_250))
            .boxed()
            .toList();
    private static final List<ShortLot> SHORTS =
            List.of(ShortLot.of("A", 40), ShortLot.of("B", 25), ShortLot.of("C", 30), ShortLot.of("D", 5));
    private static final long NOTICE = 30;

    private ExampleFiles() {}

    /** By their paths within the folder. */
    static SortedMap<String, byte[]> all() {
        SortedMap<String, byte[]> files = new TreeMap<>();
        CLOSES.keySet().forEach(day -> files.put("prices/" + day + ".csv", PriceFile.write(prices(day), RULES)));
        files.put(
                "scan-parameters.csv",
                ScanFile.write(ScanParameters.of(NIKKEI_SCAN, scanGroup("JN400", "JN400F", 1_400, 4_000, 0))));
        Map.of(
                        "risk.spn", new ExampleSpan(prices(SPAN_DAY)).xml(),
                        "index-history.csv", TestHistory.csv(history()),
                        "bars.csv", bars(),
                        "sq.csv", "underlying,date,value\nNK225," + SQ_DAY + ",32750\n",
                        "positions.csv", positions(),
                        "shorts.csv", shorts(),
                        "notices.csv", "series,quantity\n" + PUT + "," + NOTICE + "\n",
                        "draw-record.json", drawRecord())
                .forEach((name, text) -> files.put(name, text.getBytes(UTF_8)));
        return files;
    }

    /** The index futures, and the same strikes of each option month every day, so that no position loses its price. */
    static SettlementPrices prices(LocalDate day) {
        int close = CLOSES.get(day);
        Set<Series> options = options(day);
        List<SettlementPrice> rows = new TestPrices(RULES, day)
                .level("NK225", Integer.toString(close))
                .level("JN400", Integer.toString(close / 15 * 10))
                .volatility("NK225", day.isBefore(CRASH) ? 0.35 : 0.5)
                .alsoList(options)
                .settlementPrices()
                .rows();
        return SettlementPrices.of(
                day,
                rows.stream()
                        .filter(row -> options.contains(row.series()) || isIndexFuture(row.series()))
                        .toList());
    }

    private static boolean isIndexFuture(Series series) {
        return series.isFuture()
                && Set.of("NK225", "JN400").contains(RULES.product(series).underlying());
    }

    private static Set<Series> options(LocalDate day) {
        Set<Series> options = new HashSet<>();
        for (String product : List.of("NK225OP", "NK225MOP")) {
            for (Expiry expiry : RULES.product(product).listedOn(day).subList(0, 2)) {
                for (int strike : STRIKES) {
                    options.add(Series.option(product, expiry.period(), Right.CALL, Price.of(strike)));
                    options.add(Series.option(product, expiry.period(), Right.PUT, Price.of(strike)));
                }
            }
        }
        return options;
    }

    /** Enough generated years for a full window of VaR, which lead up to April's closes. */
    private static IndexHistory history() {
        List<IndexHistory.Close> closes = new ArrayList<>();
        double scale = CLOSES.firstEntry().getValue() / 30_000.0;
        for (IndexHistory.Close close :
                TestHistory.generated("2025-03-31", 1_300, 0.2, 1).closes()) {
            closes.add(new IndexHistory.Close(close.date(), Math.rint(close.level() * scale), null));
        }
        CLOSES.forEach((day, close) -> closes.add(new IndexHistory.Close(day, close, null)));
        return new IndexHistory("NK225", closes);
    }

    /** Hourly. The night stands at the last close, and the day session goes to its own in equal steps. */
    private static String bars() {
        var csv = new StringBuilder("time,open,high,low,close\n");
        CLOSES.forEach((day, close) -> {
            Map.Entry<LocalDate, Integer> before = CLOSES.lowerEntry(day);
            int last = before == null ? close : before.getValue();
            for (int hour = 0; before != null && hour < 13; hour++) {
                csv.append(bar(before.getKey().atTime(17, 0).plusHours(hour), last, last));
            }
            for (int hour = 0; hour < 8; hour++) {
                int open = last + (close - last) * hour / 8;
                csv.append(bar(day.atTime(8 + hour, 0), open, last + (close - last) * (hour + 1) / 8));
            }
        });
        return csv.toString();
    }

    private static String bar(LocalDateTime start, int open, int close) {
        return start + "," + open + "," + Math.max(open, close) + "," + Math.min(open, close) + "," + close + "\n";
    }

    private static String positions() {
        return """
                account,series,quantity
                A,NK225OP:2025-05:P:30000,-1
                B,NK225MF:2025-06,3
                B,NK225MF:2025-09,-1
                C,NK225OP:2025-05:P:32000,-2
                C,NK225OP:2025-05:P:30000,2
                """;
    }

    private static String shorts() {
        return SHORTS.stream()
                .map(lot -> PUT + "," + lot.account() + "," + lot.quantity() + "\n")
                .collect(Collectors.joining("", "series,account,quantity\n", ""));
    }

    private static String drawRecord() {
        return Draw.of(DrawKey.fromText("example"), PUT, SQ_DAY, AssignmentMethod.RANDOM, SHORTS, NOTICE)
                .record()
                .toJson();
    }

    private static ScanGroup scanGroup(String group, String unit, long priceScan, long calendarCharge, long minimum) {
        return new ScanGroup(
                group,
                unit,
                BigDecimal.valueOf(priceScan),
                new BigDecimal("0.1"),
                BigDecimal.valueOf(2),
                new BigDecimal("0.35"),
                BigDecimal.valueOf(calendarCharge),
                BigDecimal.valueOf(minimum));
    }

    private static LocalDate april(int day) {
        return LocalDate.of(2025, 4, day);
    }
}
