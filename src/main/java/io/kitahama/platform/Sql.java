package io.kitahama.platform;

import io.kitahama.platform.database.JdbcClients;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.ResultSetExtractor;
import org.springframework.stereotype.Component;

/**
 * Plain SQL with question marks, in the caller's transaction.
 *
 * @deprecated Use Spring's {@code JdbcClient} with {@link Rows}, {@link Inserts} and {@link Bulk}.
 */
@Deprecated
@Component
public class Sql {

    private final JdbcClients clients;
    private final JdbcTemplate jdbc;
    private final Bulk bulk;
    private final int streamingFetchSize;

    Sql(JdbcClients clients, Bulk bulk, DatabaseKind database) {
        this.clients = clients;
        this.jdbc = clients.template();
        this.bulk = bulk;
        this.streamingFetchSize = database == DatabaseKind.H2 ? 0 : Integer.MIN_VALUE;
    }

    /** {@code ?, ?, ?}, for {@code in (...)}. The collection must not be empty. */
    public static String marks(Collection<?> values) {
        return String.join(", ", Collections.nCopies(values.size(), "?"));
    }

    /** The days of a period, for {@code in (...)}. Named one by one, they let an index narrow each to a range of accounts. */
    public static List<LocalDate> days(LocalDate first, LocalDate last) {
        return first.datesUntil(last.plusDays(1)).toList();
    }

    /** One row of a batch. Unlike {@link List#of}, it takes nulls. */
    public static List<@Nullable Object> values(@Nullable Object... values) {
        return Arrays.asList(values);
    }

    public <T> List<T> list(String query, Function<Row, T> reader, @Nullable Object... arguments) {
        List<T> found = new ArrayList<>();
        read(query, 0, row -> found.add(reader.apply(row)), arguments);
        return found;
    }

    public <T> Optional<T> first(String query, Function<Row, T> reader, @Nullable Object... arguments) {
        return list(query, reader, arguments).stream().findFirst();
    }

    public boolean exists(String query, @Nullable Object... arguments) {
        return first(query, row -> true, arguments).isPresent();
    }

    /** A count or a sum. The sum of no rows is 0. */
    public long number(String query, @Nullable Object... arguments) {
        ResultSetExtractor<Long> firstColumn = results -> results.next() ? results.getLong(1) : 0;
        return Objects.requireNonNull(jdbc.query(query, statement -> Bulk.bind(statement, arguments), firstColumn));
    }

    /** Hands over rows as they arrive. The connection is busy meanwhile, so the consumer may not run SQL. */
    public void stream(String query, Consumer<Row> consumer, @Nullable Object... arguments) {
        read(query, streamingFetchSize, consumer, arguments);
    }

    /** Returns the number of rows matched. */
    public int update(String statement, @Nullable Object... arguments) {
        return jdbc.update(statement, prepared -> Bulk.bind(prepared, arguments));
    }

    public long insert(String statement, @Nullable Object... arguments) {
        return insertAll(statement, List.of(values(arguments)), row -> row).get(0);
    }

    /** Inserts a row unless its unique key is taken, and says whether it did. The transaction goes on either way. */
    public boolean insertOnce(String statement, @Nullable Object... arguments) {
        try {
            return update(statement, arguments) > 0;
        } catch (DuplicateKeyException alreadyThere) {
            return false;
        }
    }

    public <T> void batch(String statement, Collection<T> items, Function<T, List<@Nullable Object>> values) {
        bulk.batch(statement, items, values);
    }

    /**
     * As {@link #batch}, for rows of whole numbers.
     *
     * @param insert a statement up to and including {@code values}
     */
    public <T> void insertNumbers(String insert, List<T> items, Function<T, long[]> numbers) {
        if (!items.isEmpty()) {
            String statement = insert + " (" + marks(Collections.nCopies(numbers.apply(items.get(0)).length, 0)) + ")";
            batch(
                    statement,
                    items,
                    item -> values(Arrays.stream(numbers.apply(item)).boxed().toArray()));
        }
    }

    public <T> List<Long> insertAll(String statement, List<T> items, Function<T, List<@Nullable Object>> values) {
        return bulk.insertAll(statement, items, values);
    }

    public <T> void deleteAll(String table, String key, List<T> items, Function<T, List<@Nullable Object>> values) {
        bulk.deleteAll(table, key, items, values);
    }

    private void read(String query, int fetchSize, Consumer<Row> consumer, @Nullable Object[] arguments) {
        jdbc.query(
                clients.inDialect(query),
                statement -> {
                    statement.setFetchSize(fetchSize);
                    Bulk.bind(statement, arguments);
                },
                Rows.each(consumer));
    }
}
