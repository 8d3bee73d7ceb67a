package io.kitahama.migration.files;

import io.kitahama.core.Message;
import io.kitahama.core.Price;
import io.kitahama.market.Snapshot;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What does not stop a move, but must be looked at before customers trade. */
public final class ImportWarnings {

    private static final int MOST_NAMED = 20;

    /** A mistyped price is off by far more than this, and a market seldom moves so far within a future's life. */
    private static final BigDecimal WIDEST_RATIO = new BigDecimal("1.5");

    private ImportWarnings() {}

    public static List<Message> about(
            Collection<CustomerRow> customers, List<LotRow> lots, @Nullable Snapshot lastPrices) {
        Stream<String> unreachable = customers.stream()
                .filter(customer -> customer.profile().identity().email() == null)
                .map(CustomerRow::number);
        Stream<LotRow> unchecked =
                lots.stream().filter(lot -> settlement(lot, lastPrices).isEmpty());
        Stream<LotRow> far = lots.stream()
                .filter(lot -> lot.series().isFuture()
                        && settlement(lot, lastPrices)
                                .filter(last -> areFarApart(last, lot.price()))
                                .isPresent());
        return Stream.of(
                        warning("migration.doubt.noAddress", unreachable),
                        warning("migration.doubt.unchecked", lines(unchecked)),
                        warning("migration.doubt.far", lines(far)))
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<Price> settlement(LotRow lot, @Nullable Snapshot lastPrices) {
        return lastPrices == null ? Optional.empty() : lastPrices.settlement(lot.series());
    }

    private static boolean areFarApart(Price one, Price other) {
        BigDecimal lower = one.value().min(other.value());
        return one.value().max(other.value()).compareTo(lower.multiply(WIDEST_RATIO)) > 0;
    }

    private static Stream<String> lines(Stream<LotRow> lots) {
        return lots.map(lot -> Long.toString(lot.line()));
    }

    private static Optional<Message> warning(String key, Stream<String> cases) {
        List<String> all = cases.toList();
        String named = all.stream()
                .limit(MOST_NAMED)
                .collect(Collectors.joining(", ", "", all.size() > MOST_NAMED ? ", …" : ""));
        return all.isEmpty() ? Optional.empty() : Optional.of(Message.of(key, all.size(), named));
    }
}
