package io.kitahama.market;

import io.kitahama.core.Series;
import io.kitahama.risk.Repricer;
import io.kitahama.rulebook.Product;
import io.kitahama.rulebook.Rulebook;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.springframework.util.function.SingletonSupplier;

/** What current prices need of one mark, worked out once. */
final class MarkedMarket {
    private final Snapshot snapshot;
    private final Rulebook rulebook;
    private final Supplier<Repricer> repricer;
    private final Map<String, List<Series>> futures = new TreeMap<>();

    MarkedMarket(Snapshot snapshot, Rulebook rulebook) {
        this.snapshot = snapshot;
        this.rulebook = rulebook;
        this.repricer = SingletonSupplier.of(() -> new Repricer(snapshot.prices(), rulebook));
        for (Product product : rulebook.products()) {
            if (product.isFuture() && !snapshot.series(product.code()).isEmpty()) {
                futures.computeIfAbsent(product.underlying(), none -> new ArrayList<>())
                        .addAll(snapshot.series(product.code()));
            }
        }
    }

    boolean isOf(Snapshot other, Rulebook rules) {
        return snapshot.equals(other) && rulebook.equals(rules);
    }

    Snapshot snapshot() {
        return snapshot;
    }

    /** Fitting every option's model takes a moment, so it waits until the market has moved. */
    Repricer repricer() {
        return repricer.get();
    }

    /** By underlying; each list starts with the nearest month of the rulebook's first product. */
    Map<String, List<Series>> futures() {
        return futures;
    }
}
