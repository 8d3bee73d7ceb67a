package io.kitahama.market;

import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A feed's quote, and what is left of it once the firm's own orders and crosses are taken out.
 *
 * @param shown as the feed gave it
 */
record SiftedQuote(Quote shown, OutsideQuote outside) {

    /** What comes before a series' first quote. */
    static SiftedQuote none(Series series) {
        return new SiftedQuote(
                new Quote(series, null, null, null, 0, 0, Instant.EPOCH),
                new OutsideQuote(series, null, null, null, Instant.EPOCH, false));
    }

    /**
     * Takes in the feed's next quote, given the firm's orders in this series.
     *
     * @param shownNow those that the feed may be showing
     * @param mayHaveTraded those that may have made its last trade
     */
    SiftedQuote followedBy(Quote next, List<OwnOrders.Level> shownNow, List<OwnOrders.Level> mayHaveTraded) {
        boolean ownBid = isOwn(Side.BUY, next.bid(), next.bidSize(), shownNow);
        boolean ownAsk = isOwn(Side.SELL, next.ask(), next.askSize(), shownNow);
        Price bid = ownBid ? behind(Side.BUY, next.bid(), outside.bid()) : positive(next.bid());
        Price ask = ownAsk ? behind(Side.SELL, next.ask(), outside.ask()) : positive(next.ask());
        Price trade = positive(next.last());
        boolean crossed = trade != null
                && (trade.equals(shown.last())
                        ? !trade.equals(outside.last())
                        : mayHaveCrossedAt(trade, mayHaveTraded));
        Price last = crossed ? outside.last() : trade;
        boolean unchanged = Objects.equals(bid, outside.bid())
                && Objects.equals(ask, outside.ask())
                && Objects.equals(last, outside.last());
        if (unchanged && (ownBid || ownAsk)) {
            return new SiftedQuote(next, outside);
        }
        var quote = new OutsideQuote(next.series(), bid, ask, last, next.at(), false);
        return new SiftedQuote(next, quote.isTwoSided() ? quote : withWhatWasKnown(quote));
    }

    /** The firm's order only hides the outside market's, which is taken to be where it was, and no better. */
    private static @Nullable Price behind(Side side, @Nullable Price own, @Nullable Price before) {
        return own == null || before == null || !side.isWorse(before, own) ? before : own;
    }

    private static @Nullable Price positive(@Nullable Price price) {
        return price != null && price.isPositive() ? price : null;
    }

    /** A book that empties does not undo the move before it, and a trade that is only repeated gets no newer. */
    private OutsideQuote withWhatWasKnown(OutsideQuote quote) {
        Optional<Price> before = outside.price();
        boolean traded = quote.last() != null && !quote.last().equals(outside.last());
        if (traded || before.isEmpty()) {
            return quote;
        }
        Instant at = quote.within(before.get()).equals(before.get()) ? outside.at() : quote.at();
        return new OutsideQuote(quote.series(), quote.bid(), quote.ask(), quote.within(before.get()), at, false);
    }

    private static boolean isOwn(Side side, @Nullable Price price, long size, List<OwnOrders.Level> own) {
        long ours = own.stream()
                .filter(level -> level.side() == side && price != null && price.equals(level.limit()))
                .mapToLong(OwnOrders.Level::unfilled)
                .sum();
        return ours > 0 && ours >= size;
    }

    /** The feed can show a trade before its fills arrive, so this goes by the orders: one on each side would take it. */
    private static boolean mayHaveCrossedAt(Price price, List<OwnOrders.Level> own) {
        return own.stream()
                        .filter(level -> level.limit() == null || !level.side().isWorse(price, level.limit()))
                        .map(OwnOrders.Level::side)
                        .distinct()
                        .count()
                == 2;
    }
}
