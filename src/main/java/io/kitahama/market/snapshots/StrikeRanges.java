package io.kitahama.market.snapshots;

import io.kitahama.core.ContractPeriod;
import io.kitahama.core.Price;
import io.kitahama.core.Right;
import io.kitahama.core.Series;
import io.kitahama.market.RulesInForce;
import io.kitahama.market.Snapshot;
import io.kitahama.market.snapshots.SnapshotStore.StrikeRange;
import io.kitahama.risk.SettlementPrice;
import io.kitahama.rulebook.Expiry;
import io.kitahama.rulebook.Product;
import io.kitahama.rulebook.Rulebook;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/**
 * Strikes by the rulebook, for options that the price file lacks. Each day adds those around its price, and removes
 * none.
 */
@Component
@RequiredArgsConstructor
public class StrikeRanges {

    private final RulesInForce rules;
    private final SnapshotStore store;

    /** Lists the strikes around the snapshot's prices. */
    public void cover(Snapshot snapshot) {
        Rulebook book = rules.current();
        List<StrikeRange> ranges = new ArrayList<>();
        for (Product product : book.products()) {
            if (product.isOption() && snapshot.series(product.code()).isEmpty()) {
                for (Expiry expiry : product.offeredOn(book.calendar().next(snapshot.day()))) {
                    centre(snapshot, book, product, expiry.period())
                            .map(product.strikes()::around)
                            .map(strikes -> new StrikeRange(
                                    product.code(),
                                    expiry.period().toString(),
                                    strikes.get(0),
                                    strikes.get(strikes.size() - 1)))
                            .ifPresent(ranges::add);
                }
            }
        }
        store.addStrikes(snapshot, ranges);
    }

    private static Optional<Price> centre(Snapshot snapshot, Rulebook book, Product product, ContractPeriod period) {
        if (product.future().isPresent()) {
            Series anyStrike = Series.option(product.code(), period, Right.CALL, Price.ZERO);
            return book.underlyingFuture(anyStrike).flatMap(snapshot::settlement);
        }
        return book.products().stream()
                .filter(sibling -> sibling.isFuture() && sibling.underlying().equals(product.underlying()))
                .flatMap(future -> snapshot.series(future.code()).stream())
                .findFirst()
                .flatMap(snapshot.prices()::find)
                .map(StrikeRanges::level);
    }

    private static Price level(SettlementPrice future) {
        return Objects.requireNonNullElse(future.underlying(), future.price());
    }

    /** In rising order. */
    public List<Price> strikes(Product product, ContractPeriod period, LocalDate day) {
        Price interval = product.strikes().interval();
        return store.strikes(product.code(), period, day).stream()
                .flatMap(range -> Stream.iterate(
                        range.lowest(), strike -> !strike.isAbove(range.highest()), strike -> strike.plus(interval)))
                .toList();
    }
}
