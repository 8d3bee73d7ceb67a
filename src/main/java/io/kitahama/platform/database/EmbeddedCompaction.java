package io.kitahama.platform.database;

import io.kitahama.platform.BackgroundWork;
import io.kitahama.platform.DatabaseKind;
import java.sql.Connection;
import java.sql.SQLException;
import javax.sql.DataSource;
import lombok.RequiredArgsConstructor;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.mvstore.MVStore;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;

/**
 * Keeps an H2 file from growing without end. To write each commit at once, H2 stops its background thread, which is
 * also what compacts the file: each commit would then keep its whole chunk for the sake of a page or two.
 * H2 reuses space only after 45 seconds, so a burst of commits still swells the file.
 */
@Component
@RequiredArgsConstructor
class EmbeddedCompaction implements BackgroundWork {

    private static final int WANTED_FILL_PERCENT = 60;
    private static final int BYTES_AT_ONCE = 4 << 20;

    private final DataSource dataSource;
    private final DatabaseKind database;

    @Override
    public void poll() {
        if (database == DatabaseKind.H2) {
            new JdbcTemplate(dataSource).execute((ConnectionCallback<Boolean>) EmbeddedCompaction::compact);
        }
    }

    /** H2 has no statement that compacts an open database. */
    private static boolean compact(Connection connection) throws SQLException {
        if (!(connection.unwrap(JdbcConnection.class).getSession() instanceof SessionLocal session)) {
            return false;
        }
        MVStore store = session.getDatabase().getStore().getMvStore();
        boolean rewrote = store.getAutoCommitDelay() == 0 && store.compact(WANTED_FILL_PERCENT, BYTES_AT_ONCE);
        if (rewrote) {
            store.commit();
        }
        return rewrote;
    }

    @Override
    public boolean oneInstanceAtATime() {
        return false;
    }
}
