package io.kitahama.fix.orders;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.util.function.SingletonSupplier;
import quickfix.ConfigError;
import quickfix.DataDictionary;
import quickfix.FieldException;
import quickfix.FieldMap;
import quickfix.FieldNotFound;
import quickfix.IncorrectTagValue;
import quickfix.Message;
import quickfix.field.BeginString;
import quickfix.field.BodyLength;
import quickfix.field.CheckSum;
import quickfix.field.MsgSeqNum;
import quickfix.field.OrigSendingTime;
import quickfix.field.PossDupFlag;
import quickfix.field.PossResend;
import quickfix.field.SendingTime;
import quickfix.field.TransactTime;

/**
 * A report as plain tags and values. The engine stops reading a message at a repeating group that its dictionary lacks,
 * and the fields that follow must not be lost with it.
 */
final class ReportFields {

    private static final String DELIMITER = "\u0001";
    private static final Pattern FIELD = Pattern.compile("([0-9]{1,9})=(.+)", Pattern.DOTALL);

    /** What differs from one sending of a message to the next. */
    private static final Set<Integer> OF_THE_SENDING = Set.of(
            BeginString.FIELD,
            BodyLength.FIELD,
            CheckSum.FIELD,
            MsgSeqNum.FIELD,
            PossDupFlag.FIELD,
            PossResend.FIELD,
            SendingTime.FIELD,
            OrigSendingTime.FIELD);

    private static final SingletonSupplier<DataDictionary> DICTIONARY = SingletonSupplier.of(ReportFields::dictionary);

    private ReportFields() {}

    /** The header's fields are among the body's. Of a tag that is repeated, the first value counts. */
    static FieldMap of(Message message) {
        var fields = new Message();
        message.iterator()
                .forEachRemaining(
                        field -> add(fields, field.getTag(), field.getObject().toString()));
        addAll(fields, Objects.requireNonNullElseGet(message.toRawString(), message::toString));
        return fields;
    }

    /** From what {@link #text} wrote. */
    static FieldMap of(String text) {
        var fields = new Message();
        addAll(fields, text);
        return fields;
    }

    /** The same for each sending of a message. */
    static String text(FieldMap fields) {
        var text = new StringJoiner(DELIMITER);
        fields.iterator().forEachRemaining(field -> {
            if (!OF_THE_SENDING.contains(field.getTag())) {
                text.add(field.getTag() + "=" + field.getObject().toString().replace(DELIMITER, " "));
            }
        });
        return text.toString();
    }

    /** When the thing happened, or else when the message was first sent. */
    static Optional<Instant> time(FieldMap fields) {
        return Stream.of(TransactTime.FIELD, OrigSendingTime.FIELD, SendingTime.FIELD)
                .flatMap(tag -> lenient(() -> fields.getUtcTimeStamp(tag)).stream())
                .map(utc -> utc.toInstant(ZoneOffset.UTC).truncatedTo(ChronoUnit.MICROS))
                .findFirst();
    }

    /** Such as {@code Side (54)}, for a field of FIX 4.4. */
    static String name(int tag) {
        return DICTIONARY.obtain().getFieldName(tag) + " (" + tag + ")";
    }

    private static DataDictionary dictionary() {
        try {
            return new DataDictionary("FIX44.xml");
        } catch (ConfigError missing) {
            throw new IllegalStateException("The FIX engine has no dictionary", missing);
        }
    }

    static boolean has(FieldMap fields, int tag, int value) {
        return lenient(() -> fields.getInt(tag))
                .filter(stated -> stated == value)
                .isPresent();
    }

    /** Reads a field that a report can do without: empty if it is missing or malformed. */
    static <T> Optional<T> lenient(Reading<T> reading) {
        try {
            return Optional.of(reading.read());
        } catch (FieldNotFound | IncorrectTagValue | FieldException | DateTimeException unreadable) {
            return Optional.empty();
        }
    }

    interface Reading<T> {
        T read() throws FieldNotFound, IncorrectTagValue;
    }

    private static void addAll(FieldMap fields, String text) {
        Pattern.compile(DELIMITER)
                .splitAsStream(text)
                .map(FIELD::matcher)
                .filter(Matcher::matches)
                .forEach(field -> add(fields, Integer.parseInt(field.group(1)), field.group(2)));
    }

    private static void add(FieldMap fields, int tag, String value) {
        if (!value.isEmpty() && !fields.isSetField(tag)) {
            fields.setString(tag, value);
        }
    }
}
