package io.kitahama.market;

import io.kitahama.core.ContractPeriod;
import io.kitahama.core.Refusal;
import io.kitahama.core.Right;
import io.kitahama.core.Series;
import io.kitahama.market.snapshots.StrikeRanges;
import io.kitahama.rulebook.Product;
import io.kitahama.rulebook.Rulebook;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Service;

/**
 * Which series can be traded on a trading day. The rulebook says which months the broker offers. Within those the
 * latest price file is the authority if it lists the product, and else the rulebook's strike rule.
 */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class Listings {

    private final RulesInForce rules;
    private final Snapshots snapshots;
    private final StrikeRanges ranges;

    public boolean exists(Series series, LocalDate day) {
        Rulebook book = rules.current();
        if (!book.isOffered(series, day)) {
            return false;
        }
        return listing(series.product(), day)
                .map(snapshot -> snapshot.prices().lists(series))
                .orElseGet(
                        () -> byRule(book.product(series), series.period(), day).contains(series));
    }

    /** Refuses a series that does not exist that day, as {@code UNKNOWN_SERIES}. */
    public void require(Series series, LocalDate day) {
        if (!exists(series, day)) {
            throw new Refusal("UNKNOWN_SERIES", "market.series.unlisted", series, day);
        }
    }

    /** One month's series: its future, or its option chain, calls then puts, by rising strike. */
    public List<Series> series(String productCode, ContractPeriod period, LocalDate day) {
        Product product = rules.current().product(productCode);
        if (product.offeredOn(day).stream().noneMatch(expiry -> expiry.period().equals(period))) {
            return List.of();
        }
        return listing(productCode, day)
                .map(snapshot -> snapshot.series(productCode).stream()
                        .filter(series -> series.period().equals(period))
                        .toList())
                .orElseGet(() -> byRule(product, period, day));
    }

    private Optional<Snapshot> listing(String product, LocalDate day) {
        return snapshots
                .latestBy(day)
                .filter(snapshot -> !snapshot.series(product).isEmpty());
    }

    private List<Series> byRule(Product product, ContractPeriod period, LocalDate day) {
        if (product.isFuture()) {
            return List.of(Series.future(product.code(), period));
        }
        return ranges.strikes(product, period, day).stream()
                .flatMap(strike ->
                        Stream.of(Right.values()).map(right -> Series.option(product.code(), period, right, strike)))
                .sorted()
                .toList();
    }
}
