package io.kitahama.access.credentials;

import io.kitahama.access.PasswordResets.Link;
import io.kitahama.access.User;
import io.kitahama.access.users.UserStore;
import io.kitahama.core.Sha256;
import io.kitahama.platform.Bulk;
import io.kitahama.platform.Inserts;
import io.kitahama.platform.Rows;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/**
 * At most one request for each user, which is also its mail's place in an outbox. The token is made as the mail leaves,
 * and only its hash is stored.
 */
@Repository
@RequiredArgsConstructor
public class PasswordResetStore {

    private final JdbcClient jdbc;
    private final Bulk bulk;

    /** A request that was made since {@code staleBefore} stays as it is. */
    public void ask(long userId, Instant now, Instant staleBefore) {
        jdbc.sql("delete from password_reset where user_id = :userId and asked_at < :staleBefore")
                .param("userId", userId)
                .param("staleBefore", staleBefore)
                .update();
        Inserts.once(jdbc.sql("insert into password_reset (user_id, asked_at) values (:userId, :now)")
                .param("userId", userId)
                .param("now", now));
    }

    /** Those who asked since then and have no token yet, oldest request first. */
    public List<User> waiting(Instant since, int most) {
        return jdbc.sql("""
                select u.* from password_reset r join app_user u on u.id = r.user_id
                where r.token_hash is null and r.asked_at > :since order by r.asked_at limit :most""")
                .param("since", since)
                .param("most", most)
                .query(Rows.of(UserStore::user))
                .list();
    }

    public void setTokens(List<Link> links) {
        bulk.batch(
                "update password_reset set token_hash = ? where user_id = ?",
                links,
                link -> Bulk.values(Sha256.hex(link.token()), link.user().id()));
    }

    public void clearToken(String token) {
        jdbc.sql("update password_reset set token_hash = null where token_hash = :hash")
                .param("hash", Sha256.hex(token))
                .update();
    }

    /** Locks the request that has this token and was made since then, and returns its user's id. */
    public Optional<Long> lock(String token, Instant since) {
        return jdbc.sql("select user_id from password_reset where token_hash = :hash and asked_at > :since for update")
                .param("hash", Sha256.hex(token))
                .param("since", since)
                .query(Long.class)
                .optional();
    }

    public void delete(long userId) {
        jdbc.sql("delete from password_reset where user_id = :userId")
                .param("userId", userId)
                .update();
    }
}
