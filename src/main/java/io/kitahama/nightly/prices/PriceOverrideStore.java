package io.kitahama.nightly.prices;

import io.kitahama.platform.Inserts;
import java.time.Instant;
import lombok.RequiredArgsConstructor;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The snapshots that two people have accepted although they fail the checks. */
@Repository
@RequiredArgsConstructor
public class PriceOverrideStore {

    private final JdbcClient jdbc;

    boolean has(long snapshotId) {
        return jdbc.sql("select snapshot_id from price_override where snapshot_id = :id")
                .param("id", snapshotId)
                .query(Long.class)
                .optional()
                .isPresent();
    }

    /** Of two that are approved at once, the first stands. */
    public void add(long snapshotId, String reason, Instant now) {
        Inserts.once(jdbc.sql("insert into price_override values (:id, :reason, :now)")
                .param("id", snapshotId)
                .param("reason", reason)
                .param("now", now));
    }
}
