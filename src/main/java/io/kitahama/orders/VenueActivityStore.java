package io.kitahama.orders;

import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The queries of {@link VenueActivity}. */
@Repository
class VenueActivityStore {

    private final JdbcClient jdbc;

    VenueActivityStore(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    boolean hasFills() {
        return jdbc.sql("select 1 from execution where undone_by is null limit 1")
                .query(Long.class)
                .optional()
                .isPresent();
    }

    long unfinishedOrders() {
        return jdbc.sql("select count(*) from broker_order where status in ('PENDING', 'WORKING') or unsent = true")
                .query(Long.class)
                .single();
    }
}
