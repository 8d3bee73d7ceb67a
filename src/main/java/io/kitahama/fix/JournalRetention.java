package io.kitahama.fix;

import io.kitahama.platform.BackgroundWork;
import io.kitahama.platform.Sql;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;

/** Deletes the messages and events that are past {@code kitahama.fix.log-retention}, a few thousand at a time. */
record JournalRetention(Duration retention, Sql sql, Clock clock) implements BackgroundWork {

    private static final int ROWS_AT_ONCE = 5_000;

    @Override
    public void poll() {
        Instant oldest = clock.instant().minus(retention);
        deleteAll("delete from fix_log where logged_at < ? limit " + ROWS_AT_ONCE, oldest);
        deleteAll("delete from fix_event where happened_at < ? limit " + ROWS_AT_ONCE, oldest);
        sql.update("delete from fix_link where not logged_on and not for_orders and changed_at < ?", oldest);
    }

    private void deleteAll(String statement, Instant oldest) {
        int deleted;
        do {
            deleted = sql.update(statement, oldest);
        } while (deleted == ROWS_AT_ONCE);
    }

    @Override
    public Duration pause() {
        return Duration.ofMinutes(10);
    }
}
