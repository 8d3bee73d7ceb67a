package io.kitahama.platform;

import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.platform.database.ColumnTypes;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.InvalidResultSetAccessException;

/** The current row of a query, read as the trade's own values. A null is an error unless read by {@link #optional}. */
public final class Row {

    private final ResultSet results;
    private final Map<String, Integer> positions = new HashMap<>();

    Row(ResultSet results) {
        this.results = results;
    }

    public long number(String column) {
        try {
            long value = results.getLong(position(column));
            if (results.wasNull()) {
                throw missing(column);
            }
            return value;
        } catch (SQLException failure) {
            throw new InvalidResultSetAccessException(failure);
        }
    }

    public int integer(String column) {
        return Math.toIntExact(number(column));
    }

    public boolean flag(String column) {
        return read(column, Boolean.class);
    }

    public String text(String column) {
        try {
            String value = results.getString(position(column));
            if (value == null) {
                throw missing(column);
            }
            return value;
        } catch (SQLException failure) {
            throw new InvalidResultSetAccessException(failure);
        }
    }

    public byte[] bytes(String column) {
        return read(column, byte[].class);
    }

    public BigDecimal decimal(String column) {
        return read(column, BigDecimal.class);
    }

    public LocalDate date(String column) {
        return read(column, LocalDate.class);
    }

    public Instant instant(String column) {
        return read(column, LocalDateTime.class).toInstant(ZoneOffset.UTC);
    }

    public Money money(String column) {
        return Money.of(number(column));
    }

    public Price price(String column) {
        return new Price(decimal(column));
    }

    public AccountId account(String column) {
        return new AccountId(number(column));
    }

    public Series series(String column) {
        return ColumnTypes.seriesNamed(text(column));
    }

    public Message message(String column) {
        return StoredJson.read(text(column), Message.class);
    }

    public <E extends Enum<E>> E constant(String column, Class<E> type) {
        return Enum.valueOf(type, text(column));
    }

    /** A column that may be null: {@code row.optional("due_at", Row::instant)}. */
    public <T> Optional<T> optional(String column, BiFunction<Row, String, T> reader) {
        try {
            boolean present = results.getObject(position(column)) != null;
            return present ? Optional.of(reader.apply(this, column)) : Optional.empty();
        } catch (SQLException failure) {
            throw new InvalidResultSetAccessException(failure);
        }
    }

    /** Every column with its value, for a person. */
    public String describe() {
        try {
            ResultSetMetaData columns = results.getMetaData();
            var words = new StringJoiner(", ");
            for (int position = 1; position <= columns.getColumnCount(); position++) {
                words.add(columns.getColumnLabel(position) + " " + results.getString(position));
            }
            return words.toString();
        } catch (SQLException failure) {
            throw new InvalidResultSetAccessException(failure);
        }
    }

    private <T> T read(String column, Class<T> type) {
        try {
            @Nullable T value = results.getObject(position(column), type);
            if (value == null || results.wasNull()) {
                throw missing(column);
            }
            return value;
        } catch (SQLException failure) {
            throw new InvalidResultSetAccessException(failure);
        }
    }

    /** The column at a known position, so that no other name is looked up. */
    Row naming(String column, int position) {
        positions.put(column, position);
        return this;
    }

    /** Asking the driver by name would have it build three sorted indexes for each result. */
    private int position(String column) throws SQLException {
        if (positions.isEmpty()) {
            ResultSetMetaData columns = results.getMetaData();
            for (int position = 1; position <= columns.getColumnCount(); position++) {
                positions.putIfAbsent(columns.getColumnLabel(position), position);
            }
        }
        Integer position = positions.get(column);
        if (position == null) {
            position = results.findColumn(column);
            positions.put(column, position);
        }
        return position;
    }

    private static IllegalStateException missing(String column) {
        return new IllegalStateException("Column " + column + " is null");
    }
}
