package io.kitahama.platform.database;

import io.kitahama.platform.Inserts;
import io.kitahama.platform.Purpose;
import io.kitahama.platform.Row;
import io.kitahama.platform.Rows;
import io.kitahama.platform.TradingVenue;
import java.time.Instant;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The one row of {@code installation}. */
@Repository
@RequiredArgsConstructor
public class InstallationStore {

    private final JdbcClient jdbc;

    /** Makes the row unless it is there, and gives the purpose that it holds. */
    public Purpose open(Purpose purpose, Instant simulatedNow) {
        Inserts.once(jdbc.sql("insert into installation (id, purpose, simulated_now) values (1, :purpose, :now)")
                .param("purpose", purpose)
                .param("now", simulatedNow));
        return Purpose.valueOf(
                jdbc.sql("select purpose from installation").query(String.class).single());
    }

    public Instant simulatedNow() {
        return jdbc.sql("select simulated_now from installation")
                .query(Rows.of(Instant.class))
                .single();
    }

    public void setSimulatedNow(Instant now) {
        jdbc.sql("update installation set simulated_now = :now")
                .param("now", now)
                .update();
    }

    public Optional<TradingVenue> lockVenue() {
        return jdbc.sql("select venue, venue_session from installation for update")
                .query(Rows.of(InstallationStore::venue))
                .single();
    }

    public void setVenue(TradingVenue venue) {
        jdbc.sql("update installation set venue = :kind, venue_session = :session")
                .paramSource(venue)
                .update();
    }

    private static Optional<TradingVenue> venue(Row row) {
        String session = row.optional("venue_session", Row::text).orElse("");
        return row.optional("venue", Row::text).map(kind -> new TradingVenue(TradingVenue.Kind.valueOf(kind), session));
    }
}
