package io.kitahama.market;

import io.kitahama.core.BadFile;
import io.kitahama.core.Message;
import io.kitahama.feeds.HistoryFile;
import io.kitahama.feeds.PriceFile;
import io.kitahama.feeds.ScanFile;
import io.kitahama.feeds.SpanFile;
import io.kitahama.market.FileKind.Reading;
import io.kitahama.market.files.PlainReading;
import io.kitahama.market.snapshots.FileChanges;
import io.kitahama.market.snapshots.IndexCloseStore;
import io.kitahama.market.snapshots.SnapshotFiles;
import io.kitahama.risk.IndexHistory;
import io.kitahama.risk.ScanParameters;
import io.kitahama.risk.SettlementPrices;
import io.kitahama.risk.SpanSnapshot;
import io.kitahama.risk.VarSnapshot;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.tabular.InputFile;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.function.BiFunction;
import lombok.RequiredArgsConstructor;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The kinds of file that snapshots are made from. */
@Configuration(proxyBeanMethods = false)
@RequiredArgsConstructor
class RiskFiles {

    private static final LocalDate FOREVER = LocalDate.of(9999, 12, 31);

    private record Kind(String name, boolean takesTwo, BiFunction<InputFile, LocalDate, Reading> reader)
            implements FileKind {
        @Override
        public Reading read(InputFile file, LocalDate date) {
            return reader.apply(file, date);
        }

        @Override
        public boolean needsDate() {
            return !name.equals(MarketFiles.INDEX_HISTORY);
        }
    }

    private final RulesInForce rules;
    private final Snapshots snapshots;
    private final SnapshotFiles files;
    private final StoredFiles stored;
    private final Marks marks;
    private final IndexCloseStore histories;

    @Bean
    FileKind settlementPriceFiles() {
        return new Kind(MarketFiles.SETTLEMENT_PRICES, false, this::readPrices);
    }

    @Bean
    FileKind spanFiles() {
        return new Kind(MarketFiles.SPAN, true, this::readSpan);
    }

    @Bean
    FileKind scanParameterFiles() {
        return new Kind(MarketFiles.SCAN_PARAMETERS, true, this::readScan);
    }

    @Bean
    FileKind indexHistoryFiles() {
        return new Kind(MarketFiles.INDEX_HISTORY, true, (file, date) -> readHistory(file));
    }

    private Reading readHistory(InputFile file) {
        Rulebook book = rules.current();
        IndexHistory history = HistoryFile.read(file, book);
        LocalDate first = history.closes().get(0).date();
        LocalDate last = history.closes().get(history.closes().size() - 1).date();
        List<Message> changes = new ArrayList<>();
        changes.add(Message.of("market.history.count", history.closes().size(), history.index(), first, last));
        changes.addAll(FileChanges.between(histories.of(history.index()), history));
        VarSnapshot.fault(history.plus(histories.of(history.index()).closes()), last, book)
                .ifPresent(changes::add);
        return new PlainReading(history.index(), changes, added -> {
            histories.add(added, history);
            snapshots.refresh(first, FOREVER);
        });
    }

    private Reading readPrices(InputFile file, LocalDate day) {
        Rulebook book = rules.current();
        SettlementPrices prices = PriceFile.read(file, book, day);
        List<Message> changes = priceChanges(file, prices, day, book);
        if (SnapshotFiles.needsSpan(day, book)
                && stored.inForceOn(MarketFiles.SCAN_PARAMETERS, day).isEmpty()
                && stored.standing(MarketFiles.SPAN, day).isEmpty()) {
            changes.add(Message.of("market.prices.noScan", day));
        }
        String exchanges = String.join(" ", new TreeSet<>(SnapshotFiles.exchanges(prices, book)));
        return new PlainReading(exchanges, changes, added -> {
            histories.add(added, prices, book);
            takeIn(added, book, prices);
        });
    }

    private Reading readSpan(InputFile file, LocalDate day) {
        Rulebook book = rules.current();
        SpanSnapshot span = SpanFile.read(file, book, day).snapshot();
        List<Message> changes = priceChanges(file, span.prices(), day, book);
        changes.addAll(FileChanges.between(snapshots.latestBy(day).map(Snapshot::risk), span, book));
        return new PlainReading("", changes, added -> takeIn(added, book, span));
    }

    private void takeIn(StoredFile added, Rulebook book, Object content) {
        files.remember(added, book, content);
        snapshots.refresh(added.date(), added.date());
    }

    private List<Message> priceChanges(InputFile file, SettlementPrices prices, LocalDate day, Rulebook book) {
        if (!book.calendar().isBusinessDay(day)) {
            throw new BadFile(file.name(), Message.of("market.file.holiday", day));
        }
        List<Message> changes = new ArrayList<>();
        changes.add(Message.of("market.prices.count", prices.rows().size(), day));
        snapshots.latestBy(day).ifPresent(before -> changes.addAll(FileChanges.between(before, prices)));
        marks.lastPublishedDay().ifPresent(marked -> {
            if (marked.equals(day)) {
                changes.add(Message.of("market.file.corrects", day));
            } else if (marked.isAfter(day)) {
                changes.add(Message.of("market.file.overtaken", marked));
            }
        });
        return changes;
    }

    private Reading readScan(InputFile file, LocalDate from) {
        Rulebook book = rules.current();
        ScanParameters scan = ScanFile.read(file, book);
        ScanParameters before = stored.inForceOn(MarketFiles.SCAN_PARAMETERS, from)
                .map(old -> ScanFile.read(stored.content(old), book))
                .orElseGet(ScanParameters::of);
        List<Message> changes = new ArrayList<>();
        changes.add(Message.of("market.scan.from", scan.groups().size(), from));
        changes.addAll(FileChanges.between(before, scan));
        return new PlainReading("", changes, added -> snapshots.refresh(from, FOREVER));
    }
}
