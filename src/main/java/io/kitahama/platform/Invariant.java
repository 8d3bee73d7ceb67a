package io.kitahama.platform;

import java.util.List;
import java.util.function.Supplier;
import org.springframework.jdbc.core.simple.JdbcClient;

/**
 * Something that is always true of the stored books. Each module declares its own as beans, and the audit runs all.
 *
 * @param rule what holds, in a few English words
 * @param breaks describes where it does not
 */
public record Invariant(String rule, Supplier<List<String>> breaks) {

    private static final int MOST_BREAKS_SHOWN = 100;

    /** Holds while the query finds nothing. One statement sees one moment, so it is safe while customers trade. */
    public static Invariant noRows(String rule, JdbcClient jdbc, String query) {
        return new Invariant(
                rule,
                () -> jdbc.sql(query + " limit " + MOST_BREAKS_SHOWN)
                        .query(Rows.of(Row::describe))
                        .list());
    }

    /**
     * As the other, on the older way to run SQL.
     *
     * @deprecated Pass a {@link JdbcClient}.
     */
    @Deprecated
    public static Invariant noRows(String rule, Sql sql, String query) {
        return new Invariant(rule, () -> sql.list(query + " limit " + MOST_BREAKS_SHOWN, Row::describe));
    }
}
