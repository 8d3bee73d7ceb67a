package io.kitahama.platform;

import io.kitahama.platform.database.DirectConnections;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.support.JdbcUtils;
import org.springframework.stereotype.Component;

/**
 * Knows whether the database server answers, so that requests are turned away at once while it does not. It has a
 * connection of its own, as a pool that is only busy is no outage.
 */
@Component
public class DatabaseWatch implements BackgroundWork, AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(DatabaseWatch.class);
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private final @Nullable DataSource server;
    private @Nullable Connection connection;
    private volatile boolean down;

    DatabaseWatch(DataSource pool, DatabaseKind database) throws SQLException {
        this.server = database == DatabaseKind.H2 ? null : DirectConnections.beside(pool, PATIENCE);
    }

    public boolean isDown() {
        return down;
    }

    /** Down is when the old connection is gone and no new one can be made. */
    @Override
    public synchronized void poll() {
        try {
            if (server == null || (connection != null && connection.isValid((int) PATIENCE.toSeconds()))) {
                return;
            }
            close();
            connection = server.getConnection();
            if (down) {
                LOG.info("The database answers again");
            }
            down = false;
        } catch (SQLException failure) {
            // A server that turns one more client away, with an error number of its own, may still serve the pool.
            boolean silent = failure.getErrorCode() == 0;
            if (silent && !down) {
                LOG.error("The database does not answer: {}", failure.toString());
            }
            down = silent;
        }
    }

    @Override
    public Duration pause() {
        return Duration.ofMillis(100);
    }

    @Override
    public boolean oneInstanceAtATime() {
        return false;
    }

    @Override
    public synchronized void close() {
        JdbcUtils.closeConnection(connection);
        connection = null;
    }
}
