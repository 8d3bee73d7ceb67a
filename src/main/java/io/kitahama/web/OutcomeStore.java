package io.kitahama.web;

import io.kitahama.platform.IdempotencyStore;
import io.kitahama.platform.Row;
import io.kitahama.platform.Rows;
import io.kitahama.platform.StoredJson;
import java.time.Duration;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.PlatformTransactionManager;

/** What came of each form that was sent. Only a success stands: a refused form may be sent again. */
@Component
class OutcomeStore extends IdempotencyStore<Outcome> {

    /** Longer than any login lasts, and a form cannot be sent without its login. */
    private static final Duration REMEMBERED = Duration.ofDays(2);

    OutcomeStore(JdbcClient jdbc, PlatformTransactionManager transactions) {
        super(jdbc, transactions, "form_submission", REMEMBERED);
    }

    void claim(String key, String actor) {
        insertKey(key, "actor", actor);
    }

    /** The key's last outcome, success or refusal, if the form was that actor's. */
    Optional<Outcome> last(String key, String actor) {
        return jdbc.sql(
                        "select * from form_submission where key_hash = :key and actor = :actor and location is not null")
                .param("key", key)
                .param("actor", actor)
                .query(Rows.of(OutcomeStore::outcome))
                .optional();
    }

    @Override
    protected Optional<Outcome> standing(Row row) {
        return row.optional("location", Row::text).map(location -> outcome(row)).filter(Outcome::succeeded);
    }

    private static Outcome outcome(Row row) {
        Optional<Outcome.Refused> refused =
                row.optional("refused", Row::text).map(json -> StoredJson.read(json, Outcome.Refused.class));
        return new Outcome(row.text("location"), row.message("message"), refused.orElse(null));
    }

    @Override
    protected boolean write(String key, Outcome outcome) {
        int written = jdbc.sql("""
                update form_submission set location = :location, message = :message, refused = :refused
                where key_hash = :key and (location is null or refused is not null)""")
                .param("location", outcome.location())
                .param("message", outcome.message())
                .param("refused", outcome.refused() == null ? null : StoredJson.write(outcome.refused()))
                .param("key", key)
                .update();
        return written > 0;
    }

    @Override
    public String leaseName() {
        return "Submissions";
    }
}
