package io.kitahama.testing;

import io.kitahama.platform.Inserts;
import io.kitahama.platform.Row;
import io.kitahama.platform.Rows;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.springframework.context.ApplicationContext;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Lets a test look into the books, or tamper with them, in one line. Each question mark takes the next argument. */
public final class TestSql {

    private final JdbcClient jdbc;

    public TestSql(ApplicationContext context) {
        this.jdbc = context.getBean(JdbcClient.class);
    }

    public <T> List<T> list(String query, Function<Row, T> reader, Object... arguments) {
        return statement(query, arguments).query(Rows.of(reader)).list();
    }

    public <T> Optional<T> first(String query, Function<Row, T> reader, Object... arguments) {
        return list(query, reader, arguments).stream().findFirst();
    }

    public boolean exists(String query, Object... arguments) {
        return first(query, row -> true, arguments).isPresent();
    }

    /** A count or a sum. The sum of no rows is 0. */
    public long number(String query, Object... arguments) {
        return statement(query, arguments).query((row, number) -> row.getLong(1)).list().stream()
                .findFirst()
                .orElse(0L);
    }

    public void stream(String query, Consumer<Row> consumer, Object... arguments) {
        statement(query, arguments).query(Rows.each(consumer));
    }

    public int update(String statement, Object... arguments) {
        return statement(statement, arguments).update();
    }

    public boolean insertOnce(String statement, Object... arguments) {
        return Inserts.once(statement(statement, arguments));
    }

    private JdbcClient.StatementSpec statement(String sql, Object[] arguments) {
        String named = sql;
        Map<String, Object> values = new HashMap<>();
        for (int place = 0; place < arguments.length; place++) {
            named = named.replaceFirst("\\?", ":value" + place);
            values.put("value" + place, arguments[place]);
        }
        return jdbc.sql(named).params(values);
    }
}
