package io.kitahama.market.snapshots;

import io.kitahama.core.Message;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.market.Snapshot;
import io.kitahama.risk.IndexHistory;
import io.kitahama.risk.Portfolio;
import io.kitahama.risk.RiskModel;
import io.kitahama.risk.ScanGroup;
import io.kitahama.risk.ScanParameters;
import io.kitahama.risk.SettlementPrice;
import io.kitahama.risk.SettlementPrices;
import io.kitahama.rulebook.Product;
import io.kitahama.rulebook.Rulebook;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;

/** How a file of prices, parameters or closes differs from what is in force, for whoever loads or approves it. */
public final class FileChanges {

    private static final int MOST_CLOSES_SHOWN = 10;

    /** A column of the scan parameters beside the price scan range. */
    private record Figure(String column, Function<ScanGroup, BigDecimal> value) {}

    private static final List<Figure> FIGURES = List.of(
            new Figure("volatility_scan", ScanGroup::volatilityScan),
            new Figure("extreme_multiple", ScanGroup::extremeMultiple),
            new Figure("extreme_cover", ScanGroup::extremeCover),
            new Figure("calendar_charge", ScanGroup::calendarCharge),
            new Figure("short_option_minimum", ScanGroup::shortOptionMinimum));

    private FileChanges() {}

    /** The counts, and each product's nearest future. */
    public static List<Message> between(Snapshot before, SettlementPrices after) {
        int added = 0;
        int changed = 0;
        Map<String, Series> nearestFutures = new TreeMap<>();
        for (SettlementPrice row : after.rows()) {
            Optional<Price> old = before.settlement(row.series());
            if (old.isEmpty()) {
                added++;
            } else if (!old.get().equals(row.price())) {
                changed++;
                if (row.series().isFuture()) {
                    nearestFutures.merge(row.series().product(), row.series(), BinaryOperator.minBy(Series::compareTo));
                }
            }
        }
        int absent = before.series().size() - (after.rows().size() - added);
        List<Message> changes = new ArrayList<>();
        changes.add(Message.of("market.prices.against", before.day(), changed, added, absent));
        for (Series future : nearestFutures.values()) {
            changes.add(
                    Message.of("market.prices.move", future, before.prices().priceOf(future), after.priceOf(future)));
        }
        return changes;
    }

    public static List<Message> between(ScanParameters before, ScanParameters after) {
        List<Message> changes = new ArrayList<>();
        for (ScanGroup group : after.groups()) {
            changes.addAll(before.find(group.group())
                    .map(old -> between(old, group))
                    .orElseGet(
                            () -> List.of(Message.of("market.scan.added", group.group(), plain(group.priceScan())))));
        }
        before.groups().stream()
                .filter(old -> after.find(old.group()).isEmpty())
                .forEach(old -> changes.add(Message.of("market.scan.dropped", old.group())));
        return changes.isEmpty() ? List.of(Message.of("market.scan.same")) : changes;
    }

    private static List<Message> between(ScanGroup old, ScanGroup group) {
        List<Message> changes = new ArrayList<>();
        if (old.priceScan().compareTo(group.priceScan()) != 0) {
            changes.add(
                    Message.of("market.scan.changed", group.group(), plain(old.priceScan()), plain(group.priceScan())));
        }
        if (!old.unitProduct().equals(group.unitProduct())) {
            changes.add(Message.of(
                    "market.scan.figure", group.group(), "unit_product", old.unitProduct(), group.unitProduct()));
        }
        for (Figure figure : FIGURES) {
            BigDecimal was = figure.value().apply(old);
            BigDecimal becomes = figure.value().apply(group);
            if (was.compareTo(becomes) != 0) {
                changes.add(
                        Message.of("market.scan.figure", group.group(), figure.column(), plain(was), plain(becomes)));
            }
        }
        return changes;
    }

    /** A SPAN file has too many figures to list, so the nearest month of each future stands for them. */
    public static List<Message> between(Optional<RiskModel> before, RiskModel after, Rulebook book) {
        List<Message> changes = new ArrayList<>();
        for (Product product : book.products()) {
            product.listedOn(after.prices().day()).stream()
                    .map(expiry -> Series.future(product.code(), expiry.period()))
                    .filter(future -> product.isFuture() && after.canPrice(future))
                    .findFirst()
                    .ifPresent(future -> changes.add(before.filter(model -> model.canPrice(future))
                            .map(model ->
                                    Message.of("market.span.changed", future, risk(model, future), risk(after, future)))
                            .orElseGet(() -> Message.of("market.span.added", future, risk(after, future)))));
        }
        return changes;
    }

    private static String risk(RiskModel model, Series future) {
        return model.denomination().format(model.assess(Portfolio.of(future, 1)).risk());
    }

    /** A file replaces the closes of all days from its first to its last. */
    public static List<Message> between(IndexHistory before, IndexHistory file) {
        NavigableMap<LocalDate, Double> levels = new TreeMap<>();
        file.closes().forEach(close -> levels.put(close.date(), close.level()));
        List<Message> changes = new ArrayList<>();
        for (IndexHistory.Close old : before.through(levels.lastKey()).closes()) {
            Double level = levels.get(old.date());
            if (level == null && old.date().isAfter(levels.firstKey())) {
                changes.add(Message.of("market.history.dropped", old.date()));
            } else if (level != null && Double.compare(level, old.level()) != 0) {
                changes.add(Message.of("market.history.changed", old.date(), old.level(), level));
            }
        }
        return shortened(changes, MOST_CLOSES_SHOWN);
    }

    /** The first so many, and then a count of the rest. */
    public static List<Message> shortened(List<Message> changes, int most) {
        if (changes.size() <= most) {
            return changes;
        }
        List<Message> shown = new ArrayList<>(changes.subList(0, most));
        shown.add(Message.of("market.file.more", changes.size() - most));
        return shown;
    }

    /** With thousands marked, and every decimal that it has. */
    private static String plain(BigDecimal figure) {
        BigDecimal shortest = figure.stripTrailingZeros();
        return String.format(Locale.ROOT, "%,." + Math.max(0, shortest.scale()) + "f", shortest);
    }
}
