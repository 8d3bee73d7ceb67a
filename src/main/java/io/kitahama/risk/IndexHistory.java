package io.kitahama.risk;

import io.kitahama.core.Price;
import io.kitahama.risk.pricing.Volatilities;
import io.kitahama.rulebook.Rulebook;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The daily closes of one index, oldest first. Immutable. */
public record IndexHistory(String index, List<Close> closes) {

    /** No index has moved by this factor in a day, so a close that does is a slip or another index's. */
    private static final double IMPOSSIBLE_FACTOR = 2;

    /**
     * One day's close.
     *
     * @param volatility of a 30-day option at the money, as a fraction, where it is known
     */
    public record Close(
            LocalDate date, double level, @Nullable Double volatility) {

        /** What a day's prices say of an index; empty if they do not state its level. */
        public static Optional<Close> in(SettlementPrices prices, String index, Rulebook rulebook) {
            List<SettlementPrice> rows = rulebook.products().stream()
                    .filter(product -> product.underlying().equals(index))
                    .flatMap(product -> prices.rowsOf(product.code()).stream())
                    .toList();
            return rows.stream()
                    .flatMap(row -> Stream.ofNullable(row.underlying()))
                    .filter(Price::isPositive)
                    .findFirst()
                    .map(Price::doubleValue)
                    .map(level -> new Close(prices.day(), level, Volatilities.atTheMoney(rows, level)));
        }

        public boolean canFollow(Close before) {
            return level < before.level * IMPOSSIBLE_FACTOR && level > before.level / IMPOSSIBLE_FACTOR;
        }
    }

    /** In any order. Of two closes of one day the first stands, and takes the second's volatility if it has none. */
    public IndexHistory {
        Map<LocalDate, Close> byDate = new TreeMap<>();
        for (Close close : closes) {
            byDate.merge(
                    close.date(),
                    close,
                    (first, second) -> first.volatility() != null
                            ? first
                            : new Close(first.date(), first.level(), second.volatility()));
        }
        closes = List.copyOf(byDate.values());
    }

    /** Without anything later than that day. */
    public IndexHistory through(LocalDate day) {
        return new IndexHistory(
                index,
                closes.stream().filter(close -> !close.date().isAfter(day)).toList());
    }

    /** With those closes, where it has none of its own. */
    public IndexHistory plus(Collection<Close> more) {
        return new IndexHistory(
                index, Stream.concat(closes.stream(), more.stream()).toList());
    }
}
