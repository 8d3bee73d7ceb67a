package io.kitahama.platform.database;

import io.kitahama.core.Refusal;
import io.kitahama.platform.DatabaseKind;
import io.kitahama.platform.PlatformSettings;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import javax.sql.DataSource;
import net.javacrumbs.shedlock.core.LockProvider;
import net.javacrumbs.shedlock.provider.jdbctemplate.JdbcTemplateLockProvider;
import org.hibernate.CacheMode;
import org.hibernate.Session;
import org.hibernate.dialect.DatabaseVersion;
import org.hibernate.dialect.MariaDBDialect;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.flyway.autoconfigure.FlywayConfigurationCustomizer;
import org.springframework.boot.flyway.autoconfigure.FlywayMigrationStrategy;
import org.springframework.boot.hibernate.autoconfigure.HibernatePropertiesCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.orm.jpa.AbstractEntityManagerFactoryBean;

/**
 * Makes one set of migrations and entities run alike on H2, MySQL and MariaDB.
 *
 * <p>MySQL's collation still ignores trailing spaces, and H2 does not. Connector/J trusts its own record of isolation
 * and autocommit ({@code useLocalSessionState}), so no SQL may change them. An update counts the rows that it matched,
 * so {@code useAffectedRows} must stay off. At READ COMMITTED no gap is locked, so lock only a row that exists.
 */
@Configuration(proxyBeanMethods = false)
class DatabaseConfiguration {

    /** Keys compare byte by byte, as in Java. MySQL's default would take {@code a}, {@code A} and {@code á} as one. */
    private static final String MYSQL_TABLE_OPTIONS = "engine = InnoDB default charset = utf8mb4 collate = utf8mb4_bin";

    @Bean
    DatabaseKind databaseKind(DataSource dataSource) throws SQLException {
        try (Connection connection = dataSource.getConnection()) {
            DatabaseMetaData server = connection.getMetaData();
            if (server.getDatabaseProductName().equals("H2")) {
                return DatabaseKind.H2;
            }
            // Connector/J calls both servers MySQL. Only the version string tells them apart.
            return server.getDatabaseProductVersion().contains("MariaDB") ? DatabaseKind.MARIADB : DatabaseKind.MYSQL;
        }
    }

    @Bean
    FlywayConfigurationCustomizer tableOptions(DatabaseKind database) {
        String options = database == DatabaseKind.H2 ? "" : MYSQL_TABLE_OPTIONS;
        return flyway -> flyway.placeholders(Map.of("table_options", options));
    }

    /** A migration of a large table may take hours, so the pool's timeouts must not reach it. */
    @Bean
    FlywayConfigurationCustomizer migrateWithoutTimeouts(DataSource pool, DatabaseKind database) throws SQLException {
        DataSource patient = database == DatabaseKind.H2 ? pool : DirectConnections.beside(pool, Duration.ZERO);
        return flyway -> flyway.dataSource(patient);
    }

    /** A database is refused before the migrations, which would change it, or make clean books of a mistyped one. */
    @Bean
    FlywayMigrationStrategy migrateOnlyOurOwn(DataSource dataSource, PlatformSettings settings) {
        return flyway -> {
            Optional<ExistingBooks> books = ExistingBooks.in(dataSource);
            if (books.isEmpty() && settings.existingBooks()) {
                throw new Refusal("NO_BOOKS", "platform.books.none");
            }
            books.ifPresent(found -> found.requireMadeFor(settings.purpose()));
            flyway.migrate();
        };
    }

    @Bean
    HibernatePropertiesCustomizer dialect(DatabaseKind database) {
        return properties -> {
            if (database == DatabaseKind.MARIADB) {
                // MySQL's dialect locks with "for update of", which MariaDB lacks.
                properties.put("hibernate.dialect", new MariaDBDialect(DatabaseVersion.make(10, 6)));
            }
        };
    }

    @Bean
    LockProvider lockProvider(JdbcTemplate jdbc) {
        return new JdbcTemplateLockProvider(JdbcTemplateLockProvider.Configuration.builder()
                .withJdbcTemplate(jdbc)
                .usingDbTime()
                .build());
    }

    /** By default a query would return an entity as it was first read, perhaps before the account's lock was held. */
    @Bean
    static BeanPostProcessor queriesRefreshEntities() {
        return new BeanPostProcessor() {
            @Override
            public Object postProcessBeforeInitialization(Object bean, String name) {
                if (bean instanceof AbstractEntityManagerFactoryBean factory) {
                    factory.setEntityManagerInitializer(
                            entities -> entities.unwrap(Session.class).setCacheMode(CacheMode.REFRESH_SESSION));
                }
                return bean;
            }
        };
    }
}
