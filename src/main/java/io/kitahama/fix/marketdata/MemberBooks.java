package io.kitahama.fix.marketdata;

import io.kitahama.core.Series;
import io.kitahama.market.Quote;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import quickfix.FieldException;
import quickfix.FieldMap;
import quickfix.FieldNotFound;
import quickfix.IncorrectTagValue;
import quickfix.Message;
import quickfix.field.CFICode;
import quickfix.field.MDEntryID;
import quickfix.field.MDEntryPositionNo;
import quickfix.field.MDEntryRefID;
import quickfix.field.MDEntryType;
import quickfix.field.MDPriceLevel;
import quickfix.field.MDUpdateAction;
import quickfix.field.MaturityMonthYear;
import quickfix.field.PutOrCall;
import quickfix.field.SecurityID;
import quickfix.field.SecurityType;
import quickfix.field.StrikePrice;
import quickfix.field.Symbol;

/** Turns full and incremental refreshes into quotes. An entry that cannot be read costs no other its place. */
final class MemberBooks {

    /** What an entry may change of the instrument of the entry before it. */
    private static final List<Integer> TERMS =
            List.of(MaturityMonthYear.FIELD, CFICode.FIELD, SecurityType.FIELD, PutOrCall.FIELD, StrikePrice.FIELD);

    private final SeriesNames names;
    private final Consumer<Exception> unreadable;
    private final Map<Series, SeriesBook> books = new HashMap<>();
    private final Map<String, SeriesBook> byEntryId = new HashMap<>();
    private boolean isIncremental;

    MemberBooks(SeriesNames names, Consumer<Exception> unreadable) {
        this.names = names;
        this.unreadable = unreadable;
    }

    /** For a new logon: changes may have been missed while the link was down. */
    void forget() {
        books.clear();
        byEntryId.clear();
        isIncremental = false;
    }

    /** Whether incremental refreshes have come, after which a missed message leaves the books wrong. */
    boolean isIncremental() {
        return isIncremental;
    }

    Quote replace(Message fullRefresh, Instant now) throws FieldNotFound, IncorrectTagValue {
        var message = MarketDataMessage.of(fullRefresh, MDEntryType.FIELD);
        var book = new SeriesBook(names.read(message.whole()));
        for (FieldMap fields : message.entries()) {
            BookEntry.Kind.of(fields)
                    .flatMap(kind -> read(kind, fields, null, now))
                    .ifPresent(entry -> book.keepIfBest(id(fields), entry));
        }
        Optional.ofNullable(books.put(book.series(), book)).ifPresent(this::unlist);
        list(book);
        return quote(book, now);
    }

    /** A quote for each series that changed, and one more for each further trade, which a stop may be waiting for. */
    List<Quote> change(Message incrementalRefresh, Instant now) {
        isIncremental = true;
        List<Quote> quotes = new ArrayList<>();
        Set<SeriesBook> changed = new LinkedHashSet<>();
        Set<SeriesBook> traded = new HashSet<>();
        FieldMap instrument = MarketDataMessage.noFields();
        for (FieldMap fields :
                MarketDataMessage.of(incrementalRefresh, MDUpdateAction.FIELD).entries()) {
            try {
                Optional<SeriesBook> referred = referredTo(fields);
                if (referred.isEmpty() && isAboutAnUnknownEntry(fields)) {
                    continue;
                }
                instrument = referred.isPresent() ? instrumentOf(referred.get()) : following(instrument, fields);
                SeriesBook book = books.computeIfAbsent(names.read(instrument), SeriesBook::new);
                if (BookEntry.Kind.of(fields).equals(Optional.of(BookEntry.Kind.TRADE)) && !traded.add(book)) {
                    quotes.add(quote(book, now));
                }
                unlist(book);
                if (apply(fields, book, now)) {
                    changed.add(book);
                }
                list(book);
            } catch (FieldNotFound | IncorrectTagValue | FieldException failure) {
                unreadable.accept(failure);
            }
        }
        changed.forEach(book -> quotes.add(quote(book, now)));
        return quotes;
    }

    /** The book of the earlier entry that this one names in place of an instrument. */
    private Optional<SeriesBook> referredTo(FieldMap fields) {

        String earlier = fields.getOptionalString(MDEntryRefID.FIELD).orElse(isNew(fields) ? "" : id(fields));
        return hasTerms(fields) ? Optional.empty() : Optional.ofNullable(byEntryId.get(earlier));
    }

    /** Such as a change to the day's high. It must not be taken for the instrument of the entry before. */
    private static boolean isAboutAnUnknownEntry(FieldMap fields) {
        return !hasTerms(fields)
                && (fields.isSetField(MDEntryRefID.FIELD)
                        || (!isNew(fields) && !id(fields).isEmpty()));
    }

    private static boolean hasTerms(FieldMap fields) {
        return namesInstrument(fields) || TERMS.stream().anyMatch(fields::isSetField);
    }

    private static FieldMap following(FieldMap previous, FieldMap fields) {
        if (namesInstrument(fields)) {
            return fields;
        }
        FieldMap instrument = MarketDataMessage.noFields();
        instrument.setFields(previous);
        for (int tag : TERMS) {
            fields.getOptionalString(tag).ifPresent(value -> {
                instrument.setString(tag, value);
                instrument.removeField(SecurityID.FIELD);
            });
        }
        // The two say the same thing, so the new one must not meet the other's old value.
        if (fields.isSetField(PutOrCall.FIELD) != fields.isSetField(CFICode.FIELD)) {
            instrument.removeField(fields.isSetField(PutOrCall.FIELD) ? CFICode.FIELD : PutOrCall.FIELD);
        }
        return instrument;
    }

    private FieldMap instrumentOf(SeriesBook book) {
        FieldMap instrument = MarketDataMessage.noFields();
        names.instruments().write(book.series(), instrument);
        return instrument;
    }

    /** False for an entry that says nothing of the best prices or the last trade. */
    private boolean apply(FieldMap fields, SeriesBook book, Instant now) {
        String earlier = fields.getOptionalString(MDEntryRefID.FIELD).orElse(id(fields));
        Optional<SeriesBook.Key> known = isNew(fields) || earlier.isEmpty() ? Optional.empty() : book.keyOf(earlier);
        BookEntry.Kind kind = known.map(SeriesBook.Key::kind)
                .or(() -> BookEntry.Kind.of(fields))
                .orElse(null);
        boolean earlierTrade = kind == BookEntry.Kind.TRADE && !isNew(fields) && known.isEmpty() && !earlier.isEmpty();
        if (kind == null || earlierTrade || (known.isEmpty() && isBehindTheBest(fields))) {
            return false;
        }
        // A full refresh of FIX 4.4 gives no ids, so an unknown id means the entry that has none.
        BookEntry before = isNew(fields) ? null : book.remove(known.orElse(new SeriesBook.Key(kind, "")));
        // A new first level pushes the old one past the depth that was asked for, and no deletion follows.
        if (isNew(fields)
                && kind != BookEntry.Kind.TRADE
                && level(fields).filter(level -> level.matches("0*1")).isPresent()) {
            book.clear(kind);
        }
        if (!is(MDUpdateAction.DELETE, fields)) {
            read(kind, fields, before, now).ifPresent(entry -> book.add(id(fields), entry));
        }
        return true;
    }

    private Optional<BookEntry> read(BookEntry.Kind kind, FieldMap fields, @Nullable BookEntry before, Instant now) {
        try {
            return BookEntry.read(kind, fields, before, now);
        } catch (FieldNotFound | IncorrectTagValue | FieldException failure) {
            unreadable.accept(failure);
            return Optional.empty();
        }
    }

    private Quote quote(SeriesBook book, Instant now) {
        return book.quote(names.rules().current(), now);
    }

    private void list(SeriesBook book) {
        book.ids().forEach(id -> byEntryId.put(id, book));
    }

    private void unlist(SeriesBook book) {
        book.ids().forEach(id -> byEntryId.remove(id, book));
    }

    private static boolean isBehindTheBest(FieldMap fields) {
        return level(fields).filter(level -> !level.matches("0*[01]")).isPresent();
    }

    private static Optional<String> level(FieldMap fields) {
        return fields.getOptionalString(MDEntryPositionNo.FIELD).or(() -> fields.getOptionalString(MDPriceLevel.FIELD));
    }

    private static boolean namesInstrument(FieldMap fields) {
        return fields.isSetField(Symbol.FIELD) || fields.isSetField(SecurityID.FIELD);
    }

    private static boolean isNew(FieldMap fields) {
        return is(MDUpdateAction.NEW, fields);
    }

    private static boolean is(char action, FieldMap fields) {
        return fields.getOptionalString(MDUpdateAction.FIELD)
                .filter(String.valueOf(action)::equals)
                .isPresent();
    }

    private static String id(FieldMap fields) {
        return fields.getOptionalString(MDEntryID.FIELD).orElse("");
    }
}
