package io.kitahama.platform.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.zaxxer.hikari.HikariDataSource;
import io.kitahama.testing.BrokerTest;
import io.kitahama.testing.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

class DirectConnectionsTest extends BrokerTest {

    @Test
    void migrationsAreSparedThePoolsTimeout() throws SQLException {
        assumeTrue(TestDatabase.isServer(), "Embedded H2 has no connection to time out");
        assertThat(context.getBean(Flyway.class).getConfiguration().getDataSource())
                .isInstanceOf(DriverManagerDataSource.class);
        try (var pool = new HikariDataSource()) {
            pool.setJdbcUrl(TestDatabase.current().url());
            pool.setUsername(TestDatabase.current().user());
            pool.setPassword(TestDatabase.current().password());
            pool.setMaximumPoolSize(1);
            pool.addDataSourceProperty("socketTimeout", "600000");
            try (Connection usual = pool.getConnection();
                    Connection migrating =
                            DirectConnections.beside(pool, Duration.ZERO).getConnection()) {
                assertThat(usual.getNetworkTimeout()).isEqualTo(600_000);
                assertThat(migrating.getNetworkTimeout()).isZero();
            }
        }
    }
}
