package io.kitahama.api.gate;

import io.kitahama.core.Refusal;
import io.kitahama.platform.IdempotencyStore;
import io.kitahama.platform.Row;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.PlatformTransactionManager;

/** The answer given to each Idempotency-Key. A refusal stands too; a failure of ours does not, so the caller can retry. */
@Component
class AnswerStore extends IdempotencyStore<AnswerStore.Answer> {

    /** @param settled false while the body may still be read again after the commit; see {@link Answers} */
    record Answer(int status, @Nullable String contentType, String body, boolean settled) implements Result {

        @Override
        public boolean succeeded() {
            return status < HttpStatus.BAD_REQUEST.value();
        }
    }

    AnswerStore(JdbcClient jdbc, PlatformTransactionManager transactions, ApiSettings settings) {
        super(jdbc, transactions, "idempotent_request", settings.keysKept());
    }

    /** Ties a key to its request, or refuses it for another. */
    void claim(String key, String fingerprint) {
        if (!insertKey(key, "request_hash", fingerprint) && !isTiedTo(key, fingerprint)) {
            throw new Refusal("IDEMPOTENCY_KEY_REUSED", "api.key.reused");
        }
    }

    private boolean isTiedTo(String key, String fingerprint) {
        return jdbc.sql("select request_hash from idempotent_request where key_hash = :key")
                .param("key", key)
                .query(String.class)
                .list()
                .contains(fingerprint);
    }

    @Override
    public Answer keep(String key, Answer answer) {
        return answer.status() >= HttpStatus.INTERNAL_SERVER_ERROR.value() ? answer : super.keep(key, answer);
    }

    /** Makes this body final unless another is already, and returns the final answer. */
    Answer settle(String key, Answer answer, String body) {
        int settled = jdbc.sql(
                        "update idempotent_request set body = :body, settled = true where key_hash = :key and not settled")
                .param("body", body)
                .param("key", key)
                .update();
        return settled > 0
                ? new Answer(answer.status(), answer.contentType(), body, true)
                : find(key).orElseThrow();
    }

    @Override
    protected Optional<Answer> standing(Row row) {
        return row.optional("status", Row::integer)
                .map(status -> new Answer(
                        status,
                        row.optional("content_type", Row::text).orElse(null),
                        row.text("body"),
                        row.flag("settled")));
    }

    @Override
    protected boolean write(String key, Answer answer) {
        int written = jdbc.sql("""
                update idempotent_request set status = :status, content_type = :type, body = :body, settled = :settled
                where key_hash = :key and status is null""")
                .param("status", answer.status())
                .param("type", answer.contentType())
                .param("body", answer.body())
                .param("settled", answer.settled())
                .param("key", key)
                .update();
        return written > 0;
    }

    @Override
    public String leaseName() {
        return "KeptAnswers";
    }
}
