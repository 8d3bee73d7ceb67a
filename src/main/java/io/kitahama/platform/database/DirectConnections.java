package io.kitahama.platform.database;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Properties;
import javax.sql.DataSource;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** Connections to the pool's database server that are not the pool's, and have a timeout of their own. */
public final class DirectConnections {

    private DirectConnections() {}

    /** A timeout of zero waits for ever. */
    public static DataSource beside(DataSource pool, Duration timeout) throws SQLException {
        HikariDataSource settings = pool.unwrap(HikariDataSource.class);
        var properties = new Properties();
        properties.putAll(settings.getDataSourceProperties());
        properties.setProperty("socketTimeout", Long.toString(timeout.toMillis()));
        if (!timeout.isZero()) {
            properties.setProperty("connectTimeout", Long.toString(timeout.toMillis()));
        }
        var direct = new DriverManagerDataSource(settings.getJdbcUrl(), properties);
        direct.setUsername(settings.getUsername());
        direct.setPassword(settings.getPassword());
        return direct;
    }
}
