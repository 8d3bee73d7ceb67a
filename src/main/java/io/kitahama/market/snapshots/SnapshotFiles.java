package io.kitahama.market.snapshots;

import io.kitahama.core.Message;
import io.kitahama.feeds.PriceFile;
import io.kitahama.feeds.ScanFile;
import io.kitahama.feeds.SpanFile;
import io.kitahama.market.MarketFiles;
import io.kitahama.market.StoredFile;
import io.kitahama.market.StoredFiles;
import io.kitahama.market.files.MarketFileRepository;
import io.kitahama.risk.ChosenModels;
import io.kitahama.risk.RiskModel;
import io.kitahama.risk.SettlementPrice;
import io.kitahama.risk.SettlementPrices;
import io.kitahama.risk.SpanSnapshot;
import io.kitahama.risk.VarSnapshot;
import io.kitahama.rulebook.MarginModel;
import io.kitahama.rulebook.Product;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.tabular.InputFile;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Chooses the stored files that make a day's snapshot, and builds it from them. */
@Component
@RequiredArgsConstructor
public class SnapshotFiles {

    /** What a file that has just come in was read as, so that its snapshot need not read it again. */
    private record JustRead(StoredFile file, String rulebookVersion, Object content) {}

    private final StoredFiles stored;
    private final IndexCloseStore histories;
    private final MarketFileRepository headers;
    private final AtomicReference<@Nullable JustRead> justRead = new AtomicReference<>();

    public void remember(StoredFile file, Rulebook book, Object content) {
        justRead.set(new JustRead(file, book.version(), content));
    }

    public List<LocalDate> daysWithPrices(LocalDate first, LocalDate last) {
        return headers.datesOf(List.of(MarketFiles.SETTLEMENT_PRICES, MarketFiles.SPAN), first, last);
    }

    /** Empty until the day has all that its models need. */
    public Optional<SnapshotSources> sourcesOf(LocalDate day, Rulebook book) {
        Long prices = lastOf(MarketFiles.SETTLEMENT_PRICES, day);
        Long span = lastOf(MarketFiles.SPAN, day);
        Long scan = span != null
                ? null
                : stored.inForceOn(MarketFiles.SCAN_PARAMETERS, day)
                        .map(StoredFile::id)
                        .orElse(null);
        boolean priced = span != null || (prices != null && (scan != null || !needsSpan(day, book)));
        if (!priced || !historyFaults(day, book).isEmpty()) {
            return Optional.empty();
        }
        Long history = book.products().stream().anyMatch(takesVarOn(day)) ? histories.lastFileBy(day) : null;
        return Optional.of(new SnapshotSources(day, prices, scan, span, history, book.version()));
    }

    public static boolean needsSpan(LocalDate day, Rulebook book) {
        return book.products().stream().anyMatch(product -> product.riskModel(day) != MarginModel.VAR);
    }

    public List<Message> historyFaults(LocalDate day, Rulebook book) {
        return indexes(day, book, takesVarOn(day))
                .flatMap(index -> VarSnapshot.fault(histories.of(index), day, book).stream())
                .toList();
    }

    private static Predicate<Product> takesVarOn(LocalDate day) {
        return product -> product.riskModel(day) != MarginModel.SPAN;
    }

    private static Stream<String> indexes(LocalDate day, Rulebook book, Predicate<Product> products) {
        return book.products().stream()
                .filter(products)
                .flatMap(product ->
                        Stream.ofNullable(book.valueAtRisk(day).histories().get(product.underlying())))
                .distinct();
    }

    private @Nullable Long lastOf(String kind, LocalDate day) {
        return stored.standing(kind, day).stream()
                .map(StoredFile::id)
                .max(Long::compare)
                .orElse(null);
    }

    /** Whether both make the same snapshot. Scan parameters are compared by content, as they may be loaded again. */
    public boolean same(SnapshotSources one, SnapshotSources other) {
        return Objects.equals(one.pricesFileId(), other.pricesFileId())
                && Objects.equals(one.spanFileId(), other.spanFileId())
                && Objects.equals(one.historyFileId(), other.historyFileId())
                && hash(one.scanFileId()).equals(hash(other.scanFileId()));
    }

    private Optional<String> hash(@Nullable Long fileId) {
        return Optional.ofNullable(fileId).map(id -> stored.get(id).sha256());
    }

    public <T> T build(SnapshotSources sources, Rulebook book, BiFunction<SettlementPrices, RiskModel, T> snapshot) {
        LocalDate day = sources.tradingDay();
        SettlementPrices filed = sources.pricesFileId() == null
                ? SettlementPrices.of(day, List.of())
                : prices(sources.pricesFileId(), day, book);
        Optional<SpanSnapshot> span = span(sources, filed, book);
        SettlementPrices prices = sources.spanFileId() == null
                ? filed
                : span.orElseThrow().prices().plus(filed);
        if (sources.historyFileId() == null) {
            return snapshot.apply(prices, span.orElseThrow());
        }
        VarSnapshot valueAtRisk = valueAtRisk(sources.historyFileId(), prices, book, takesVarOn(day));
        return snapshot.apply(
                prices, needsSpan(day, book) ? new ChosenModels(span.orElseThrow(), valueAtRisk, book) : valueAtRisk);
    }

    public Optional<SpanSnapshot> span(SnapshotSources sources, SettlementPrices prices, Rulebook book) {
        if (sources.spanFileId() != null) {
            return Optional.of(read(
                    stored.get(sources.spanFileId()),
                    book,
                    SpanSnapshot.class,
                    content -> SpanFile.read(content, book).snapshot()));
        }
        return Optional.ofNullable(sources.scanFileId())
                .map(scan -> SpanSnapshot.of(prices, ScanFile.read(stored.content(stored.get(scan)), book), book));
    }

    /** With the histories that those products need, as they stood when that file had come in. */
    public VarSnapshot valueAtRisk(
            long historyFile, SettlementPrices prices, Rulebook book, Predicate<Product> products) {
        return VarSnapshot.of(
                prices,
                indexes(prices.day(), book, products)
                        .map(index -> histories.asOf(historyFile, index))
                        .toList(),
                book);
    }

    public Optional<SettlementPrices> pricesOf(LocalDate day, Rulebook book) {
        return Optional.ofNullable(lastOf(MarketFiles.SETTLEMENT_PRICES, day)).map(last -> prices(last, day, book));
    }

    /** Each file replaces all earlier prices of the exchanges that it covers. */
    private SettlementPrices prices(long lastFile, LocalDate day, Rulebook book) {
        return headers.standingAsOf(lastFile, MarketFiles.SETTLEMENT_PRICES, day).stream()
                .map(file -> read(file, book, SettlementPrices.class, content -> PriceFile.read(content, book, day)))
                .reduce((earlier, later) ->
                        without(earlier, exchanges(later, book), book).plus(later))
                .orElseThrow();
    }

    public static Set<String> exchanges(SettlementPrices prices, Rulebook book) {
        return prices.rows().stream().map(row -> exchange(row, book)).collect(Collectors.toSet());
    }

    private static SettlementPrices without(SettlementPrices prices, Set<String> exchanges, Rulebook book) {
        List<SettlementPrice> kept = prices.rows().stream()
                .filter(row -> !exchanges.contains(exchange(row, book)))
                .toList();
        return SettlementPrices.of(prices.day(), kept);
    }

    private static String exchange(SettlementPrice row, Rulebook book) {
        return book.product(row.series().product()).exchange().code();
    }

    private <T> T read(StoredFile file, Rulebook book, Class<T> type, Function<InputFile, T> reader) {
        JustRead last = justRead.get();
        if (last != null && last.file().equals(file) && last.rulebookVersion().equals(book.version())) {
            return type.cast(last.content());
        }
        return reader.apply(stored.content(file));
    }
}
