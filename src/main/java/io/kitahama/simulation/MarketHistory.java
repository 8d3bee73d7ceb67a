package io.kitahama.simulation;

import io.kitahama.core.BadFile;
import io.kitahama.core.Message;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.feeds.PriceFile;
import io.kitahama.feeds.ScanFile;
import io.kitahama.risk.SettlementPrices;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.simulation.prices.Bars;
import io.kitahama.tabular.Column;
import io.kitahama.tabular.Columns;
import io.kitahama.tabular.InputFile;
import io.kitahama.tabular.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ConcurrentReferenceHashMap;

/**
 * The files that a run of trading days brings, with no business day missing.
 *
 * @param priceFiles by trading day
 * @param bars null for a market that stands still within each day
 * @param parsed the price files that have been read, for as long as there is memory for them
 */
public record MarketHistory(
        NavigableMap<LocalDate, InputFile> priceFiles,
        InputFile scanFile,
        Map<Sq, Price> sqValues,
        @Nullable Bars bars,
        Map<LocalDate, SettlementPrices> parsed) {

    private static final Column UNDERLYING = Column.required("underlying", "原資産");
    private static final Column VALUE = Column.required("value", "sq", "SQ値");

    /** Names one special quotation. */
    public record Sq(String underlying, LocalDate date) {}

    public MarketHistory(NavigableMap<LocalDate, InputFile> priceFiles, InputFile scanFile, Map<Sq, Price> sqValues) {
        this(priceFiles, scanFile, sqValues, null, new ConcurrentReferenceHashMap<>());
    }

    /** Reads every file once, so that a bad one is refused before anything is booked. */
    public static MarketHistory read(Path priceFolder, Path scan, Path sq, Rulebook rulebook) {
        InputFile scanFile = InputFile.of(scan);
        ScanFile.read(scanFile, rulebook);
        Map<Sq, Price> sqValues = readSq(InputFile.of(sq));
        NavigableMap<LocalDate, InputFile> priceFiles = new TreeMap<>();
        Map<LocalDate, SettlementPrices> parsed = new ConcurrentReferenceHashMap<>();
        for (Path path : filesIn(priceFolder)) {
            InputFile file = InputFile.of(path);
            SettlementPrices prices = PriceFile.read(file, rulebook);
            LocalDate day = prices.day();
            parsed.put(day, prices);
            InputFile other = priceFiles.putIfAbsent(day, file);
            // On a holiday the exchange's download repeats the day before.
            if (other != null && !other.sha256().equals(file.sha256())) {
                throw new BadFile(file.name(), Message.of("simulation.prices.twice", day.toString(), other.name()));
            }
        }
        for (LocalDate day : rulebook.calendar().businessDays(priceFiles.firstKey(), priceFiles.lastKey())) {
            if (!priceFiles.containsKey(day)) {
                throw new BadFile(priceFolder.toString(), Message.of("simulation.prices.gap", day.toString()));
            }
        }
        return new MarketHistory(priceFiles, scanFile, sqValues, null, parsed);
    }

    /** The same days, moving by those bars. Refuses bars that do not fit them. */
    public MarketHistory withBars(Path file, Rulebook rulebook) {
        Bars read = new Bars(InputFile.of(file), rulebook);
        priceFiles.keySet().forEach(day -> read.requireFit(prices(day, rulebook), day.equals(firstDay())));
        return new MarketHistory(priceFiles, scanFile, sqValues, read, parsed);
    }

    public LocalDate firstDay() {
        return priceFiles.firstKey();
    }

    public LocalDate lastDay() {
        return priceFiles.lastKey();
    }

    InputFile priceFile(LocalDate day) {
        return Objects.requireNonNull(priceFiles.get(day));
    }

    SettlementPrices prices(LocalDate day, Rulebook rulebook) {
        return parsed.computeIfAbsent(day, unread -> PriceFile.read(priceFile(day), rulebook, day));
    }

    /** False of a series that would expire within these days with no SQ value to settle at. */
    boolean canSettle(Series series, Rulebook rulebook) {
        LocalDate sqDay = rulebook.expiry(series).sqDay();
        return sqDay.isAfter(lastDay())
                || sqValues.containsKey(new Sq(rulebook.product(series).underlying(), sqDay));
    }

    private static Map<Sq, Price> readSq(InputFile file) {
        Map<Sq, Price> values = new HashMap<>();
        Table.of(UNDERLYING, Columns.DATE, VALUE).read(file, row -> {
            var sq = new Sq(row.code(UNDERLYING), row.date(Columns.DATE));
            Price value = row.price(VALUE);
            if (!value.isPositive()) {
                throw row.bad(Message.of("simulation.sq.value", value.toString()));
            }
            Price other = values.put(sq, value);
            if (other != null && !other.equals(value)) {
                throw row.bad(Message.of(
                        "simulation.sq.twice", sq.underlying(), sq.date().toString()));
            }
        });
        return values;
    }

    private static List<Path> filesIn(Path folder) {
        try (Stream<Path> paths = Files.list(folder)) {
            List<Path> files = paths.filter(Files::isRegularFile)
                    .filter(path ->
                            !path.getFileName().toString().matches("(?i)[.~].*|thumbs\\.db|desktop\\.ini|.*\\.md"))
                    .sorted()
                    .toList();
            if (files.isEmpty()) {
                throw new BadFile(folder.toString(), Message.of("simulation.prices.none"));
            }
            return files;
        } catch (IOException notAFolder) {
            throw new BadFile(folder.toString(), Message.of("simulation.prices.folder"));
        }
    }
}
