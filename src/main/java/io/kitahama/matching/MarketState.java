package io.kitahama.matching;

import io.kitahama.core.Price;
import io.kitahama.core.Series;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * All that one series needs, beside its orders, to go on after a restart.
 *
 * @param session the one that it is in, or waits for
 * @param auctionAt when the opening or reopening auction is due; null once trading is continuous
 * @param reference what the dynamic circuit breaker's band lies around; null for the base price
 * @param standing whether the quote stands until it is replaced, instead of following the market maker
 * @param outside unlike {@code last}, it leaves out trades between two of the member's orders, or against a wide quote
 */
public record MarketState(
        Series series,
        Hours session,
        @Nullable Instant auctionAt,
        @Nullable Price last,
        Instant pricedAt,
        @Nullable Price reference,
        MakerQuote quote,
        boolean standing,
        long bidLeft,
        long askLeft,
        @Nullable Print outside) {

    /** The last price that the maker stated or traded at, if any, and when it last did either or moved its quote. */
    public record Print(@Nullable Price price, Instant at) {}

    public MarketState(
            Series series,
            Hours session,
            @Nullable Instant auctionAt,
            @Nullable Price last,
            Instant pricedAt,
            @Nullable Price reference,
            MakerQuote quote,
            boolean standing,
            long bidLeft,
            long askLeft) {
        this(series, session, auctionAt, last, pricedAt, reference, quote, standing, bidLeft, askLeft, null);
    }

    /** A state that was stored without it has only the maker's quote to go by. */
    public Print makersPrint() {
        return outside == null ? new Print(quote.last(), pricedAt) : outside;
    }
}
