package io.kitahama.market;

import io.kitahama.core.Series;
import io.kitahama.feeds.PriceFile;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** The exchange's codes (銘柄コード) of the series, from the latest settlement prices. */
@Component
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class IssueCodes {

    private static final Pattern CODE = Pattern.compile("[0-9A-Z]+");

    private record Read(long snapshot, Map<Series, String> codes, Map<String, Series> series) {}

    private final Snapshots snapshots;
    private final StoredFiles files;
    private final RulesInForce rules;
    private volatile @Nullable Read read;

    /** Empty for a series that was listed after the file, or where the file has no codes. */
    public Optional<String> codeOf(Series series) {
        return latest().map(known -> known.codes().get(series));
    }

    public Optional<Series> seriesOf(String code) {
        return latest().map(known -> known.series().get(code));
    }

    /** Reads a new file now, so that no order waits for it. */
    public void prepare() {
        snapshots.latestBy(rules.tradingDay()).ifPresent(this::of);
    }

    private Optional<Read> latest() {
        return snapshots.latestBy(rules.tradingDay()).map(this::of);
    }

    private Read of(Snapshot snapshot) {
        Read known = read;
        if (known == null || known.snapshot() != snapshot.id()) {
            known = read(snapshot);
            read = known;
        }
        return known;
    }

    private Read read(Snapshot snapshot) {
        Map<Series, String> codes = new HashMap<>();
        for (StoredFile file : files.standing(MarketFiles.SETTLEMENT_PRICES, snapshot.day())) {
            codes.putAll(PriceFile.issueCodes(files.content(file), rules.current()));
        }
        // A spreadsheet may have rounded the codes, as to 1.6E+08. Such a code, or a shared one, names no series.
        Map<String, Long> uses =
                codes.values().stream().collect(Collectors.groupingBy(code -> code, Collectors.counting()));
        codes.values().removeIf(code -> !CODE.matcher(code).matches() || uses.getOrDefault(code, 0L) > 1);
        Map<String, Series> series = new HashMap<>();
        codes.forEach((name, code) -> series.put(code, name));
        return new Read(snapshot.id(), codes, series);
    }
}
