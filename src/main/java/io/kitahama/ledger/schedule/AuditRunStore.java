package io.kitahama.ledger.schedule;

import io.kitahama.platform.Rows;
import java.time.Instant;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The audits that a live server has run by itself. */
@Repository
@RequiredArgsConstructor
class AuditRunStore {

    record Run(Instant endedAt, int breaks) {}

    private final JdbcClient jdbc;

    void insert(Run run) {
        jdbc.sql("insert into audit_run (ended_at, breaks) values (:endedAt, :breaks)")
                .paramSource(run)
                .update();
    }

    Optional<Run> last() {
        return jdbc.sql("select * from audit_run order by ended_at desc limit 1")
                .query(Rows.of(Run.class))
                .optional();
    }
}
