package io.kitahama.fix;

import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.core.Side;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;
import quickfix.FieldMap;
import quickfix.FieldNotFound;
import quickfix.IncorrectTagValue;
import quickfix.Message;
import quickfix.field.TransactTime;

/** Reads and writes FIX fields as the trade's own values. The library's typed fields would pass through doubles. */
public final class Fields {

    private Fields() {}

    public static Price price(FieldMap fields, int tag) throws FieldNotFound, IncorrectTagValue {
        try {
            return new Price(fields.getDecimal(tag));
        } catch (Refusal outOfRange) {
            throw new IncorrectTagValue(tag, fields.getString(tag));
        }
    }

    public static @Nullable Price optionalPrice(FieldMap fields, int tag) throws FieldNotFound, IncorrectTagValue {
        return fields.isSetField(tag) ? price(fields, tag) : null;
    }

    public static void setPrice(FieldMap fields, int tag, @Nullable Price price) {
        if (price != null) {
            fields.setDecimal(tag, price.value());
        }
    }

    /** Whole contracts, zero or more. */
    public static long quantity(FieldMap fields, int tag) throws FieldNotFound, IncorrectTagValue {
        try {
            long quantity = fields.getDecimal(tag).longValueExact();
            if (quantity >= 0) {
                return quantity;
            }
        } catch (ArithmeticException fraction) {
            throw new IncorrectTagValue(tag, fields.getString(tag));
        }
        throw new IncorrectTagValue(tag, fields.getString(tag));
    }

    public static void setQuantity(FieldMap fields, int tag, long quantity) {
        fields.setString(tag, Long.toString(quantity));
    }

    public static Side side(FieldMap fields) throws FieldNotFound, IncorrectTagValue {
        return switch (fields.getChar(quickfix.field.Side.FIELD)) {
            case quickfix.field.Side.BUY -> Side.BUY;
            case quickfix.field.Side.SELL -> Side.SELL;
            default -> throw new IncorrectTagValue(quickfix.field.Side.FIELD);
        };
    }

    public static void setSide(FieldMap fields, Side side) {
        fields.setChar(
                quickfix.field.Side.FIELD, side == Side.BUY ? quickfix.field.Side.BUY : quickfix.field.Side.SELL);
    }

    public static void setTime(Message message, Instant time) {
        message.setUtcTimeStamp(TransactTime.FIELD, LocalDateTime.ofInstant(time, ZoneOffset.UTC), true);
    }
}
