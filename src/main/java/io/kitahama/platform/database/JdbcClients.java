package io.kitahama.platform.database;

import io.kitahama.platform.DatabaseKind;
import jakarta.persistence.EntityManagerFactory;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Collection;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import lombok.RequiredArgsConstructor;
import org.hibernate.Session;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.PreparedStatementCreator;
import org.springframework.jdbc.core.PreparedStatementCreatorFactory;
import org.springframework.jdbc.core.SqlTypeValue;
import org.springframework.jdbc.core.namedparam.AbstractSqlParameterSource;
import org.springframework.jdbc.core.namedparam.NamedParameterJdbcTemplate;
import org.springframework.jdbc.core.namedparam.SqlParameterSource;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.orm.jpa.EntityManagerHolder;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * The {@link JdbcClient} of all stores. It differs from Spring Boot's in two ways: a named parameter may be one of the
 * trade's own values (see {@link ColumnTypes}), and a statement sees what its transaction has changed in entities.
 */
@Configuration(proxyBeanMethods = false)
@RequiredArgsConstructor
public class JdbcClients {

    private static final Pattern NAMED_INDEX = Pattern.compile("use index \\((?!\\))");
    private static final int PARSED_STATEMENTS_KEPT = 2_000;

    /** Given a bare null, Spring would first ask the driver for the parameter's type. */
    private static final SqlTypeValue NULL = (statement, position, type, name) -> statement.setObject(position, null);

    private final DataSource dataSource;
    private final EntityManagerFactory entities;
    private final DatabaseKind database;

    @Bean
    JdbcClient jdbcClient() {
        return client(template());
    }

    public JdbcClient streaming() {
        JdbcTemplate template = template();
        // Connector/J buffers a whole result unless it is given this one magic size.
        template.setFetchSize(database == DatabaseKind.H2 ? 0 : Integer.MIN_VALUE);
        return client(template);
    }

    public JdbcTemplate template() {
        return new JdbcTemplate(dataSource) {
            @Override
            protected void applyStatementSettings(Statement statement) throws SQLException {
                flushEntities();
                super.applyStatementSettings(statement);
            }
        };
    }

    /** MySQL takes {@code use index} as advice, and with a long list of keys may read the whole table all the same. */
    public String inDialect(String query) {
        if (database == DatabaseKind.H2 || !query.contains("use index")) {
            return query;
        }
        return NAMED_INDEX.matcher(query).replaceAll("force index (");
    }

    private JdbcClient client(JdbcTemplate template) {
        var named = new NamedParameterJdbcTemplate(template) {
            @Override
            protected PreparedStatementCreator getPreparedStatementCreator(
                    String sql,
                    SqlParameterSource values,
                    @Nullable Consumer<PreparedStatementCreatorFactory> customizer) {
                return super.getPreparedStatementCreator(inDialect(sql), new AsColumns(values), customizer);
            }
        };
        named.setCacheLimit(PARSED_STATEMENTS_KEPT);
        return JdbcClient.create(named);
    }

    private void flushEntities() {
        if (TransactionSynchronizationManager.getResource(entities) instanceof EntityManagerHolder holder) {
            Session session = holder.getEntityManager().unwrap(Session.class);
            if (session.getStatistics().getEntityCount() > 0 && session.isJoinedToTransaction()) {
                session.flush();
            }
        }
    }

    private static final class AsColumns extends AbstractSqlParameterSource {

        private final SqlParameterSource values;

        AsColumns(SqlParameterSource values) {
            this.values = values;
        }

        @Override
        public boolean hasValue(String name) {
            return values.hasValue(name);
        }

        @Override
        public Object getValue(String name) {
            Object value = values.getValue(name);
            return value instanceof Collection<?> elements
                    ? elements.stream().map(AsColumns::column).toList()
                    : column(value);
        }

        private static Object column(@Nullable Object value) {
            return Objects.requireNonNullElse(ColumnTypes.toColumn(value), NULL);
        }
    }
}
