package io.kitahama.platform.database;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An insert of many rows for MySQL, with the values written into the statement: Connector/J spends more on binding a
 * value than the server does on storing it. Text with any character beyond a plain few goes as hexadecimal digits, so
 * nothing in it can be taken for SQL, whatever the server's mode.
 */
public final class MultiRowInsert {
    /** Far below the smallest packet that a server allows. */
    private static final int CHARACTERS_AT_ONCE = 1 << 20;

    private static final Pattern SHAPE = Pattern.compile("(insert into [^?]*values\\s*)\\([?,\\s]+\\)([^?]*)");
    private static final String PLAIN_SIGNS = " _-+.,:/[]\"";

    private final String head;
    private final String tail;

    private MultiRowInsert(String head, String tail) {
        this.head = head;
        this.tail = tail;
    }

    /** Empty unless it is an insert whose values are all question marks. */
    public static Optional<MultiRowInsert> of(String statement) {
        Matcher parts = SHAPE.matcher(statement);
        return parts.matches() ? Optional.of(new MultiRowInsert(parts.group(1), parts.group(2))) : Optional.empty();
    }

    /** Hands over one statement after another, which together insert a row for each item. */
    public <T> void write(
            Collection<T> items, Function<T, List<@Nullable Object>> values, Consumer<String> statements) {
        var rows = new StringBuilder();
        for (T item : items) {
            rows.append(rows.isEmpty() ? "(" : ",(");
            append(values.apply(item), rows);
            rows.setCharAt(rows.length() - 1, ')');
            if (rows.length() >= CHARACTERS_AT_ONCE) {
                statements.accept(head + rows + tail);
                rows.setLength(0);
            }
        }
        if (!rows.isEmpty()) {
            statements.accept(head + rows + tail);
        }
    }

    /** Each with a comma after it. */
    private static void append(Collection<?> values, StringBuilder row) {
        for (Object value : values) {
            if (value instanceof Collection<?> elements) {
                append(elements, row);
            } else {
                row.append(literal(ColumnTypes.toColumn(value))).append(',');
            }
        }
    }

    private static String literal(@Nullable Object value) {
        if (value == null || value instanceof Long || value instanceof Integer || value instanceof Boolean) {
            return String.valueOf(value);
        }
        if (value instanceof BigDecimal decimal) {
            return decimal.toPlainString();
        }
        if (value instanceof byte[] bytes) {
            return "x'" + HexFormat.of().formatHex(bytes) + "'";
        }
        if (value instanceof String || value instanceof LocalDate) {
            String text = value.toString();
            return isPlain(text) ? "'" + text + "'" : "_utf8mb4 " + literal(text.getBytes(StandardCharsets.UTF_8));
        }
        throw new IllegalArgumentException(
                "No column takes a " + value.getClass().getName());
    }

    private static boolean isPlain(String text) {
        for (int place = 0; place < text.length(); place++) {
            char character = text.charAt(place);
            if (character > 'z' || !(Character.isLetterOrDigit(character) || PLAIN_SIGNS.indexOf(character) >= 0)) {
                return false;
            }
        }
        return true;
    }
}
