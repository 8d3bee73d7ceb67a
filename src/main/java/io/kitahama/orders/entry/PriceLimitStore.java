package io.kitahama.orders.entry;

import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.market.StoredFile;
import io.kitahama.platform.Bulk;
import io.kitahama.platform.ReferenceCache;
import io.kitahama.platform.ReferenceCaches;
import io.kitahama.platform.Rows;
import java.time.LocalDate;
import java.time.Period;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The widths of price limits that staff have loaded from the exchange's files. */
@Repository
public class PriceLimitStore {

    /** The exchange works its figures out each quarter, so a forgotten file does not stay in force. */
    private static final Period FIGURES_LAST = Period.ofMonths(3);

    /** The widths at each stage, for a product's series whose base price is at least {@code baseFrom}. */
    record Widths(String product, Price baseFrom, Price normal, Price first, Price second) {}

    private record Loaded(
            long fileId,
            LocalDate firstDay,
            String product,
            Price baseFrom,
            Price normalWidth,
            Price firstWidth,
            Price secondWidth) {

        boolean covers(Series series, Price base, LocalDate day) {
            return product.equals(series.product())
                    && !base.isBelow(baseFrom)
                    && !day.isBefore(firstDay)
                    && day.isBefore(firstDay.plus(FIGURES_LAST));
        }
    }

    private static final Comparator<Loaded> LATEST_THEN_HIGHEST = Comparator.comparing(Loaded::firstDay)
            .thenComparingLong(Loaded::fileId)
            .thenComparing(Loaded::baseFrom);

    private final Bulk bulk;
    private final ReferenceCache<List<Loaded>> loaded;

    PriceLimitStore(JdbcClient jdbc, Bulk bulk, ReferenceCaches caches) {
        this.bulk = bulk;
        this.loaded = caches.create(
                "price-limits",
                () -> jdbc.sql("select * from price_limit_width")
                        .query(Rows.of(Loaded.class))
                        .list());
    }

    /** The normal width and the two widened ones, from memory. Empty if no file covers that day. */
    public Optional<List<Price>> widths(Series series, Price base, LocalDate day) {
        return loaded.get().stream()
                .filter(row -> row.covers(series, base, day))
                .max(LATEST_THEN_HIGHEST)
                .map(row -> List.of(row.normalWidth(), row.firstWidth(), row.secondWidth()));
    }

    void load(StoredFile file, List<Widths> rows) {
        bulk.batch(
                """
                insert into price_limit_width
                    (file_id, first_day, product, base_from, normal_width, first_width, second_width)
                values (?, ?, ?, ?, ?, ?, ?)""",
                rows,
                row -> Bulk.values(
                        file.id(),
                        file.date(),
                        row.product(),
                        row.baseFrom(),
                        row.normal(),
                        row.first(),
                        row.second()));
        loaded.changed();
    }
}
