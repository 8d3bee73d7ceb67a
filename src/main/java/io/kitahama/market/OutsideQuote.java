package io.kitahama.market;

import io.kitahama.core.Price;
import io.kitahama.core.Series;
import java.time.Instant;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A quote without the firm's own orders, and without trades between them. Only this is evidence of a price.
 *
 * @param standing whether it stays fresh until it is replaced, as a sandbox's does
 */
public record OutsideQuote(
        Series series,
        @Nullable Price bid,
        @Nullable Price ask,
        @Nullable Price last,
        Instant at,
        boolean standing) {

    /** Before an auction the two sides may cross, and then say nothing. */
    boolean isTwoSided() {
        return bid != null && ask != null && !bid.isAbove(ask);
    }

    /** That price, kept within whichever sides there are. */
    Price within(Price price) {
        if (bid != null && ask != null && !isTwoSided()) {
            return price;
        }
        Price bidOrMore = bid == null ? price : price.max(bid);
        return ask == null ? bidOrMore : bidOrMore.min(ask);
    }

    Optional<Price> middle() {
        return isTwoSided() ? new Quote(series, bid, ask, null, 0, 0, at).price() : Optional.empty();
    }

    /** The last price within the sides, or else their middle. One side alone is no price: anybody can bid 1. */
    Optional<Price> price() {
        return Optional.ofNullable(last).map(this::within).or(this::middle);
    }

    /** As a share of the ask; empty without both sides. */
    OptionalDouble spread() {
        if (bid == null || ask == null || !isTwoSided()) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(1 - bid.doubleValue() / ask.doubleValue());
    }
}
