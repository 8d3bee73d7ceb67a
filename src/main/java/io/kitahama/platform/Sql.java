package io.kitahama.platform;

import io.kitahama.core.Batches;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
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
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.PreparedStatementCallback;
import org.springframework.jdbc.core.PreparedStatementCreator;
import org.springframework.jdbc.core.ResultSetExtractor;
import org.springframework.jdbc.core.StatementCallback;
import org.springframework.stereotype.Component;

/**
 * Plain SQL, in the caller's transaction, with the trade's own values as arguments (see {@link Columns}).
 *
 * <p>An argument that is a collection stands for its elements; {@link #marks} writes their question marks. JPA's
 * pending changes are not seen until they are flushed.
 */
@Component
public class Sql {

    private static final int BATCH_SIZE = 5_000;
    private static final int KEYS_AT_ONCE = 200;
    private static final Pattern NAMED_INDEX = Pattern.compile("use index \\((?!\\))");

    private final JdbcTemplate jdbc;
    private final DatabaseKind database;
    private final int streamingFetchSize;

    Sql(JdbcTemplate jdbc, DatabaseKind database) {
        this.jdbc = jdbc;
        this.database = database;
        // Connector/J buffers a whole result unless it is given this one magic size.
        this.streamingFetchSize = database == DatabaseKind.H2 ? 0 : Integer.MIN_VALUE;
    }

    /** {@code ?, ?, ?}, for {@code in (...)}. The collection must not be empty. */
    public static String marks(Collection<?> values) {
        return String.join(", ", Collections.nCopies(values.size(), "?"));
    }

    /**
     * An update by id, written as an insert of rows that exist, because a batch of those travels as one
     * statement. Its values are the id, the fixed columns and the changing ones.
     */
    public static String upsert(String table, List<String> fixed, List<String> changing) {
        List<String> columns =
                Stream.of(List.of("id"), fixed, changing).flatMap(List::stream).toList();
        String changes = changing.stream()
                .map(column -> column + " = values(" + column + ")")
                .collect(Collectors.joining(", "));
        return "insert into %s (%s) values (%s) on duplicate key update %s"
                .formatted(table, String.join(", ", columns), marks(columns), changes);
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
        return Objects.requireNonNull(jdbc.query(query, statement -> bind(statement, arguments), firstColumn));
    }

    /** Hands over rows as they arrive. The connection is busy meanwhile, so the consumer may not run SQL. */
    public void stream(String query, Consumer<Row> consumer, @Nullable Object... arguments) {
        read(query, streamingFetchSize, consumer, arguments);
    }

    /** Returns the number of rows matched. */
    public int update(String statement, @Nullable Object... arguments) {
        return jdbc.update(statement, prepared -> bind(prepared, arguments));
    }

    /** Inserts one row and returns its generated id. */
    public long insert(String statement, @Nullable Object... arguments) {
        PreparedStatementCallback<Long> insert = prepared -> {
            bind(prepared, arguments);
            prepared.executeUpdate();
            return generatedIds(prepared).get(0);
        };
        return Objects.requireNonNull(jdbc.execute(returningIds(statement), insert));
    }

    /** Inserts a row unless its unique key is taken, and says whether it did. The transaction goes on either way. */
    public boolean insertOnce(String statement, @Nullable Object... arguments) {
        try {
            return update(statement, arguments) > 0;
        } catch (DuplicateKeyException alreadyThere) {
            return false;
        }
    }

    /** Runs one statement per item. Inserts travel to MySQL as multi-row statements; updates travel one by one. */
    public <T> void batch(String statement, Collection<T> items, Function<T, List<@Nullable Object>> values) {
        if (items.size() == 1) {
            update(statement, values.apply(items.iterator().next()).toArray());
        } else if (!items.isEmpty()) {
            multiRow(statement)
                    .ifPresentOrElse(
                            insert -> insert.write(items, values, rows -> execute(rows, Statement.NO_GENERATED_KEYS)),
                            () -> jdbc.batchUpdate(
                                    statement,
                                    items,
                                    BATCH_SIZE,
                                    (prepared, item) ->
                                            bind(prepared, values.apply(item).toArray())));
        }
    }

    private Optional<MultiRowInsert> multiRow(String statement) {
        return database == DatabaseKind.H2 ? Optional.empty() : MultiRowInsert.of(statement);
    }

    /** Returns the generated ids, if they are asked for. A failure's message leaves the rows out. */
    private List<Long> execute(String rows, int generatedKeys) {
        StatementCallback<List<Long>> insert = statement -> {
            statement.setEscapeProcessing(false);
            statement.executeUpdate(rows, generatedKeys);
            return generatedKeys == Statement.RETURN_GENERATED_KEYS ? generatedIds(statement) : List.of();
        };
        return Objects.requireNonNull(jdbc.execute(insert));
    }

    private static List<Long> generatedIds(Statement statement) throws SQLException {
        List<Long> ids = new ArrayList<>();
        try (ResultSet keys = statement.getGeneratedKeys()) {
            while (keys.next()) {
                ids.add(keys.getLong(1));
            }
        }
        return ids;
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

    /** Inserts a row per item, as a batch, and returns the generated ids in the items' order. */
    public <T> List<Long> insertAll(String statement, List<T> items, Function<T, List<@Nullable Object>> values) {
        if (items.size() <= 1) {
            return items.stream()
                    .map(item -> insert(statement, values.apply(item).toArray()))
                    .toList();
        }
        Optional<MultiRowInsert> multiRow = multiRow(statement);
        if (multiRow.isPresent()) {
            List<Long> ids = new ArrayList<>();
            multiRow.get().write(items, values, rows -> ids.addAll(execute(rows, Statement.RETURN_GENERATED_KEYS)));
            return ids;
        }
        PreparedStatementCallback<List<Long>> insertEach = prepared -> {
            for (T item : items) {
                bind(prepared, values.apply(item).toArray());
                prepared.addBatch();
            }
            prepared.executeBatch();
            return generatedIds(prepared);
        };
        return Objects.requireNonNull(jdbc.execute(returningIds(statement), insertEach));
    }

    /**
     * Deletes a row per item. Connector/J sends a batch of deletes one by one, so for MySQL the keys are joined
     * with {@code or}; H2 would answer that by reading the whole table.
     *
     * @param key a condition on the primary key, such as {@code account_id = ? and id = ?}
     */
    public <T> void deleteAll(String table, String key, List<T> items, Function<T, List<@Nullable Object>> values) {
        if (database == DatabaseKind.H2) {
            batch("delete from " + table + " where " + key, items, values);
            return;
        }
        for (List<T> some : Batches.of(items, KEYS_AT_ONCE)) {
            String anyKey = String.join(" or ", Collections.nCopies(some.size(), key));
            update(
                    "delete from " + table + " where " + anyKey,
                    some.stream().map(values).toArray());
        }
    }

    private void read(String query, int fetchSize, Consumer<Row> consumer, @Nullable Object[] arguments) {
        ResultSetExtractor<Boolean> everyRow = results -> readAll(results, consumer);
        jdbc.query(
                inDialect(query),
                statement -> {
                    statement.setFetchSize(fetchSize);
                    bind(statement, arguments);
                },
                everyRow);
    }

    /** MySQL takes {@code use index} as advice, and with a long list of keys may read the whole table all the same. */
    private String inDialect(String query) {
        if (database == DatabaseKind.H2 || !query.contains("use index")) {
            return query;
        }
        return NAMED_INDEX.matcher(query).replaceAll("force index (");
    }

    private static boolean readAll(ResultSet results, Consumer<Row> consumer) throws SQLException {
        var row = new Row(results);
        while (results.next()) {
            consumer.accept(row);
        }
        return true;
    }

    private static PreparedStatementCreator returningIds(String insert) {
        return connection -> connection.prepareStatement(insert, Statement.RETURN_GENERATED_KEYS);
    }

    private static void bind(PreparedStatement statement, @Nullable Object[] arguments) throws SQLException {
        int position = 1;
        for (Object argument : arguments) {
            if (argument instanceof Collection<?> elements) {
                for (Object element : elements) {
                    statement.setObject(position++, Columns.toColumn(element));
                }
            } else {
                statement.setObject(position++, Columns.toColumn(argument));
            }
        }
    }
}
