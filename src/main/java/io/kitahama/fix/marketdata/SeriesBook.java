package io.kitahama.fix.marketdata;

import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.market.Quote;
import io.kitahama.market.TradeAge;
import io.kitahama.rulebook.Exchange;
import io.kitahama.rulebook.Phase;
import io.kitahama.rulebook.Rulebook;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One series' best prices and last trade, as the member's refreshes leave them. */
final class SeriesBook {

    /**
     * Names an entry.
     *
     * @param id its MDEntryID, or empty for the one entry of its kind that has none
     */
    record Key(BookEntry.Kind kind, String id) {}

    private static final Comparator<BookEntry> BY_PRICE = Comparator.comparing(BookEntry::price);

    private final Series series;
    private final Map<Key, BookEntry> entries = new HashMap<>();

    SeriesBook(Series series) {
        this.series = series;
    }

    Series series() {
        return series;
    }

    Optional<Key> keyOf(String id) {
        return entries.keySet().stream().filter(key -> key.id().equals(id)).findFirst();
    }

    Set<String> ids() {
        return entries.keySet().stream()
                .map(Key::id)
                .filter(id -> !id.isEmpty())
                .collect(Collectors.toSet());
    }

    /** From a full refresh, which may show several levels and trades. */
    void keepIfBest(String id, BookEntry entry) {
        boolean best = best(entry.kind())
                .map(known -> switch (entry.kind()) {
                    case BID -> entry.price().isAbove(known.price());
                    case OFFER -> entry.price().isBelow(known.price());
                    case TRADE -> !entry.at().isBefore(known.at());
                })
                .orElse(true);
        if (best || (!id.isEmpty() && entry.kind() != BookEntry.Kind.TRADE)) {
            add(id, entry);
        }
    }

    /** Only the top of the book is asked for, so a new price replaces any entry without an id. */
    void add(String id, BookEntry entry) {
        if (entry.kind() == BookEntry.Kind.TRADE
                && best(BookEntry.Kind.TRADE)
                        .filter(last -> entry.at().isBefore(last.at()))
                        .isPresent()) {
            return;
        }
        boolean alone = id.isEmpty() || entry.kind() == BookEntry.Kind.TRADE;
        entries.keySet()
                .removeIf(
                        key -> key.kind() == entry.kind() && (alone || key.id().isEmpty()));
        entries.put(new Key(entry.kind(), id), entry);
    }

    @Nullable
    BookEntry remove(Key key) {
        return entries.remove(key);
    }

    void clear(BookEntry.Kind kind) {
        entries.keySet().removeIf(key -> key.kind() == kind);
    }

    /** In continuous trading a crossed book is a halt or a fault, so nothing can be had at its prices. */
    Quote quote(Rulebook rulebook, Instant now) {
        Optional<BookEntry> bid = best(BookEntry.Kind.BID);
        Optional<BookEntry> ask = best(BookEntry.Kind.OFFER);
        Price last = best(BookEntry.Kind.TRADE)
                .filter(trade -> stands(trade, rulebook, now))
                .map(BookEntry::price)
                .orElse(null);
        boolean crossed = bid.isPresent()
                && ask.isPresent()
                && bid.get().price().isAbove(ask.get().price());
        if (crossed && rulebook.product(series).exchange().phaseAt(now) == Phase.CONTINUOUS) {
            return new Quote(series, null, null, last, 0, 0, now);
        }
        return new Quote(
                series,
                bid.map(BookEntry::price).orElse(null),
                ask.map(BookEntry::price).orElse(null),
                last,
                bid.map(BookEntry::size).orElse(0L),
                ask.map(BookEntry::size).orElse(0L),
                now);
    }

    /** A last trade counts unless it is of an earlier trading day, old in an empty book, or of an earlier session and outside the book. */
    private boolean stands(BookEntry trade, Rulebook rulebook, Instant now) {
        Exchange exchange = rulebook.product(series).exchange();
        Optional<Price> bid = best(BookEntry.Kind.BID).map(BookEntry::price);
        Optional<Price> ask = best(BookEntry.Kind.OFFER).map(BookEntry::price);
        Instant freshFrom =
                now.minus(rulebook.broker(rulebook.date(now)).safety().quoteAge());
        boolean alone = bid.isEmpty() && ask.isEmpty() && trade.at().isBefore(freshFrom);
        boolean outside = bid.filter(trade.price()::isBelow).isPresent()
                || ask.filter(trade.price()::isAbove).isPresent();
        boolean leftBehind = outside && TradeAge.predatesSession(exchange, trade.at(), now);
        return !alone && !leftBehind && TradeAge.stands(exchange, trade.at(), now);
    }

    private Optional<BookEntry> best(BookEntry.Kind kind) {
        return entries.values().stream()
                .filter(entry -> entry.kind() == kind)
                .max(kind == BookEntry.Kind.OFFER ? BY_PRICE.reversed() : BY_PRICE);
    }
}
