package io.kitahama.fix.marketdata;

import io.kitahama.core.Price;
import io.kitahama.fix.Fields;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import quickfix.FieldMap;
import quickfix.FieldNotFound;
import quickfix.IncorrectTagValue;
import quickfix.field.MDEntryDate;
import quickfix.field.MDEntryPx;
import quickfix.field.MDEntrySize;
import quickfix.field.MDEntryTime;
import quickfix.field.MDEntryType;
import quickfix.field.QuoteCondition;

/**
 * A bid, an offer or a trade.
 *
 * @param at when a trade was made
 */
record BookEntry(Kind kind, Price price, long size, Instant at) {

    enum Kind {
        BID,
        OFFER,
        TRADE;

        /** Empty for the many others, such as the day's high or the settlement price. */
        static Optional<Kind> of(FieldMap fields) {
            return switch (fields.getOptionalString(MDEntryType.FIELD).orElse("")) {
                case "0" -> Optional.of(BID);
                case "1" -> Optional.of(OFFER);
                case "2" -> Optional.of(TRADE);
                default -> Optional.empty();
            };
        }
    }

    /** QuoteCondition: closed, or not firm. */
    private static final Pattern NOT_TRADABLE = Pattern.compile("\\b[BI]\\b");

    /** How far the member's clock may run ahead. */
    private static final Duration CLOCK_SKEW = Duration.ofMinutes(5);

    /**
     * Empty for an entry that shows no price to go by: none, a zero that stands for none, or one that is not firm.
     *
     * @param before the entry that this one changes, which gives what it leaves out
     */
    static Optional<BookEntry> read(Kind kind, FieldMap fields, @Nullable BookEntry before, Instant now)
            throws FieldNotFound, IncorrectTagValue {
        Price given = Fields.optionalPrice(fields, MDEntryPx.FIELD);
        Price price = given == null && before != null ? before.price : given;
        boolean firm = !NOT_TRADABLE
                .matcher(fields.getOptionalString(QuoteCondition.FIELD).orElse(""))
                .find();
        if (price == null || !price.isPositive() || (kind != Kind.TRADE && !firm)) {
            return Optional.empty();
        }
        long size = before == null ? 0 : before.size;
        if (kind != Kind.TRADE && fields.isSetField(MDEntrySize.FIELD)) {
            size = Fields.quantity(fields, MDEntrySize.FIELD);
        }
        // Some members send each trade as a change of the last one, so a price makes it new.
        Instant unstated = given == null && before != null ? before.at : now;
        Instant at = kind == Kind.TRADE ? time(fields, now).orElse(unstated) : now;
        return Optional.of(new BookEntry(kind, price, size, at));
    }

    /** Both fields are in UTC. A time alone is the latest that fits. A past date alone may be as old as its start. */
    private static Optional<Instant> time(FieldMap fields, Instant now) throws FieldNotFound {
        boolean timed = fields.isSetField(MDEntryTime.FIELD);
        if (fields.isSetField(MDEntryDate.FIELD)) {
            LocalDate date = fields.getUtcDateOnly(MDEntryDate.FIELD);
            LocalTime unstated =
                    date.isBefore(LocalDate.ofInstant(now, ZoneOffset.UTC)) ? LocalTime.MIN : LocalTime.MAX;
            Instant stated = date.atTime(timed ? fields.getUtcTimeOnly(MDEntryTime.FIELD) : unstated)
                    .toInstant(ZoneOffset.UTC);
            return Optional.of(stated.isBefore(now) ? stated : now);
        }
        if (!timed) {
            return Optional.empty();
        }
        OffsetDateTime bound = now.plus(CLOCK_SKEW).atOffset(ZoneOffset.UTC);
        OffsetDateTime sameDay = bound.with(fields.getUtcTimeOnly(MDEntryTime.FIELD));
        return Optional.of((sameDay.isAfter(bound) ? sameDay.minusDays(1) : sameDay).toInstant());
    }
}
