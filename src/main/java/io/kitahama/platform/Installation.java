package io.kitahama.platform;

import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import java.time.Clock;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.BadSqlGrammarException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;

/** The one row that says what this database is for and, unless it is live, what time it is there. */
@Component
public class Installation {

    private final Sql sql;
    private final Purpose purpose;
    private final boolean realVenue;

    Installation(Sql sql, PlatformSettings settings) {
        this.sql = sql;
        this.realVenue = settings.venue().equalsIgnoreCase("fix");
        sql.insertOnce(
                "insert into installation (id, purpose, simulated_now) values (1, ?, ?)",
                Objects.requireNonNullElse(settings.purpose(), Purpose.LIVE),
                Objects.requireNonNullElseGet(settings.clock(), Clock.systemUTC()::instant));
        this.purpose = sql.first("select purpose from installation", row -> row.constant("purpose", Purpose.class))
                .orElseThrow();
    }

    /** Runs before the migrations, so that a refused database is left untouched. */
    static void refuseAnotherPurpose(JdbcTemplate jdbc, @Nullable Purpose wanted) {
        Purpose stored = storedPurpose(jdbc).orElse(null);
        if (stored != null && wanted != null && stored != wanted) {
            throw new Refusal("WRONG_DATABASE", "platform.purpose.other", name(stored), name(wanted));
        }
    }

    /** Runs before the migrations too, which would make clean books of a mistyped database. */
    static void refuseEmptyDatabase(JdbcTemplate jdbc) {
        if (storedPurpose(jdbc).isEmpty()) {
            throw new Refusal("NO_BOOKS", "platform.books.none");
        }
    }

    private static Optional<Purpose> storedPurpose(JdbcTemplate jdbc) {
        try {
            return jdbc.queryForList("select purpose from installation", String.class).stream()
                    .findFirst()
                    .map(Purpose::valueOf);
        } catch (BadSqlGrammarException newDatabase) {
            return Optional.empty();
        }
    }

    private static Message name(Purpose purpose) {
        return Message.of("platform.purpose." + purpose);
    }

    public Purpose purpose() {
        return purpose;
    }

    public boolean isLive() {
        return purpose == Purpose.LIVE;
    }

    /** Whether no trade in these books is real. A server's venue is the books' own, or it would not have started. */
    public boolean isPractice() {
        return !isLive() || !realVenue;
    }

    Instant simulatedNow() {
        return sql.first("select simulated_now from installation", row -> row.instant("simulated_now"))
                .orElseThrow();
    }

    void storeSimulatedNow(Instant now) {
        sql.update("update installation set simulated_now = ?", now);
    }
}
