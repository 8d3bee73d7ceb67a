package io.kitahama.platform;

import io.kitahama.core.Batches;
import io.kitahama.platform.database.ColumnTypes;
import io.kitahama.platform.database.JdbcClients;
import io.kitahama.platform.database.MultiRowInsert;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.PreparedStatementCallback;
import org.springframework.jdbc.core.PreparedStatementCreator;
import org.springframework.jdbc.core.StatementCallback;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * Writes and reads many rows at once, in the caller's transaction. A store uses it beside {@link JdbcClient}.
 *
 * <p>A batch's statement has question marks, and its values may be the trade's own (see {@link ColumnTypes}).
 */
@Component
public class Bulk {

    private static final int BATCH_SIZE = 5_000;
    private static final int KEYS_AT_ONCE = 200;

    private final JdbcTemplate jdbc;
    private final JdbcClient streaming;
    private final DatabaseKind database;

    Bulk(JdbcClients clients, DatabaseKind database) {
        this.jdbc = clients.template();
        this.streaming = clients.streaming();
        this.database = database;
    }

    /** A query whose rows are handed over as they arrive. The connection is busy meanwhile, so run no other SQL. */
    public JdbcClient.StatementSpec streaming(String query) {
        return streaming.sql(query);
    }

    /**
     * An update by id, written as an insert of rows that exist, because a batch of those travels as one
     * statement. Its values are the id, the fixed columns and the changing ones. MySQL deprecates
     * {@code values(column)} for a row alias, which MariaDB 10.11 lacks.
     */
    public static String upsert(String table, List<String> fixed, List<String> changing) {
        List<String> columns =
                Stream.of(List.of("id"), fixed, changing).flatMap(List::stream).toList();
        String changes = changing.stream()
                .map(column -> column + " = values(" + column + ")")
                .collect(Collectors.joining(", "));
        return "insert into %s (%s) values (%s) on duplicate key update %s"
                .formatted(table, String.join(", ", columns), marks(columns.size()), changes);
    }

    /** One row of a batch. Unlike {@link List#of}, it takes nulls. */
    public static List<@Nullable Object> values(@Nullable Object... values) {
        return Arrays.asList(values);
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

    /** Inserts a row per item, as a batch, and returns the generated ids in the items' order. */
    public <T> List<Long> insertAll(String statement, List<T> items, Function<T, List<@Nullable Object>> values) {
        if (items.isEmpty()) {
            return List.of();
        }
        Optional<MultiRowInsert> multiRow = items.size() == 1 ? Optional.empty() : multiRow(statement);
        if (multiRow.isPresent()) {
            List<Long> ids = new ArrayList<>();
            multiRow.get().write(items, values, rows -> ids.addAll(execute(rows, Statement.RETURN_GENERATED_KEYS)));
            return ids;
        }
        PreparedStatementCallback<List<Long>> insertEach = prepared -> {
            if (items.size() == 1) {
                // Connector/J would rewrite even a batch of one, and prepare that afresh each time.
                bind(prepared, values.apply(items.get(0)).toArray());
                prepared.executeUpdate();
            } else {
                for (T item : items) {
                    bind(prepared, values.apply(item).toArray());
                    prepared.addBatch();
                }
                prepared.executeBatch();
            }
            return generatedIds(prepared);
        };
        PreparedStatementCreator returningIds =
                connection -> connection.prepareStatement(statement, Statement.RETURN_GENERATED_KEYS);
        return Objects.requireNonNull(jdbc.execute(returningIds, insertEach));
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

    private void update(String statement, @Nullable Object[] values) {
        jdbc.update(statement, prepared -> bind(prepared, values));
    }

    private static String marks(int count) {
        return String.join(", ", Collections.nCopies(count, "?"));
    }

    /** A value that is a collection stands for its elements. */
    static void bind(PreparedStatement statement, @Nullable Object[] arguments) throws SQLException {
        int position = 1;
        for (Object argument : arguments) {
            if (argument instanceof Collection<?> elements) {
                for (Object element : elements) {
                    statement.setObject(position++, ColumnTypes.toColumn(element));
                }
            } else {
                statement.setObject(position++, ColumnTypes.toColumn(argument));
            }
        }
    }
}
