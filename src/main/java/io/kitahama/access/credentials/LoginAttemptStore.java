package io.kitahama.access.credentials;

import java.time.Instant;
import lombok.RequiredArgsConstructor;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The recent tries at each login, by the login's hash. */
@Repository
@RequiredArgsConstructor
class LoginAttemptStore {

    private final JdbcClient jdbc;

    /** Counts one more, unless there have been that many. The count starts again if the last try was before {@code longAgo}. */
    boolean count(String key, int most, Instant now, Instant longAgo) {
        jdbc.sql("""
                insert into login_attempt (login_hash, attempts, last_at) values (:key, 0, :now)
                on duplicate key update attempts = attempts""").param("key", key).param("now", now).update();
        int counted = jdbc.sql("""
                update login_attempt set attempts = case when last_at < :longAgo then 1 else attempts + 1 end, last_at = :now
                where login_hash = :key and (attempts < :most or last_at < :longAgo)""")
                .param("key", key)
                .param("most", most)
                .param("now", now)
                .param("longAgo", longAgo)
                .update();
        return counted > 0;
    }

    void reset(String key) {
        jdbc.sql("update login_attempt set attempts = 0 where login_hash = :key")
                .param("key", key)
                .update();
    }

    void deleteBefore(Instant longAgo) {
        jdbc.sql("delete from login_attempt where last_at < :longAgo")
                .param("longAgo", longAgo)
                .update();
    }
}
