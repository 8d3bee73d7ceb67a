package io.kitahama.platform;

import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.DataClassRowMapper;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.RowMapper;

/** Row mappers that know the trade's own values. Each serves one query: {@code .query(Rows.of(Deficit.class))}. */
public final class Rows {

    private static final Map<Class<?>, BiFunction<Row, String, Object>> READERS = Map.of(
            Money.class, Row::money,
            Price.class, Row::price,
            AccountId.class, Row::account,
            Series.class, Row::series,
            Instant.class, Row::instant,
            LocalDate.class, Row::date,
            Message.class, Row::message);

    private Rows() {}

    /**
     * Reads a single value, such as an {@link Instant}, from the first column; or a record from the columns that are
     * named as its components are. {@code dueAt} is read from {@code due_at}, and {@code account} from {@code account_id}.
     */
    @SuppressWarnings("NullAway") // A null single value, as the maximum of no rows, makes optional() empty.
    public static <T> RowMapper<T> of(Class<T> type) {
        if (READERS.containsKey(type)) {
            return (results, number) -> type.cast(value(results, 1, type));
        }
        return new DataClassRowMapper<>(type) {
            @Override
            protected String lowerCaseName(@Nullable String name) {
                return "account".equals(name) ? "account_id" : underscoreName(name);
            }

            @Override
            protected @Nullable Object getColumnValue(ResultSet results, int index, Class<?> wanted)
                    throws SQLException {
                return READERS.containsKey(wanted)
                        ? value(results, index, wanted)
                        : super.getColumnValue(results, index, wanted);
            }
        };
    }

    /** Reads by hand, which is faster: for orders, lots and whatever else comes by the thousand. */
    public static <T> RowMapper<T> of(Function<Row, T> reader) {
        return new RowMapper<>() {
            private @Nullable Row row;

            @Override
            public T mapRow(ResultSet results, int number) {
                if (row == null || number == 0) {
                    row = new Row(results);
                }
                return reader.apply(row);
            }
        };
    }

    /** Keeps no row. */
    public static RowCallbackHandler each(Consumer<Row> consumer) {
        return new RowCallbackHandler() {
            private @Nullable Row row;

            @Override
            public void processRow(ResultSet results) {
                if (row == null) {
                    row = new Row(results);
                }
                consumer.accept(row);
            }
        };
    }

    private static @Nullable Object value(ResultSet results, int index, Class<?> type) throws SQLException {
        BiFunction<Row, String, Object> reader = Objects.requireNonNull(READERS.get(type));
        return new Row(results).naming("value", index).optional("value", reader).orElse(null);
    }
}
