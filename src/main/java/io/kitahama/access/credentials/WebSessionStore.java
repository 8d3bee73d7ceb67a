package io.kitahama.access.credentials;

import io.kitahama.access.User;
import lombok.RequiredArgsConstructor;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Ends a user's web logins, on every instance. Spring Session keeps them under the user's id. */
@Repository
@RequiredArgsConstructor
public class WebSessionStore {

    private final JdbcClient jdbc;

    public void endAll(User user) {
        endAllBut(user, "");
    }

    public void endAllBut(User user, String sessionId) {
        jdbc.sql("delete from SPRING_SESSION where principal_name = :principal and session_id <> :sessionId")
                .param("principal", Long.toString(user.id()))
                .param("sessionId", sessionId)
                .update();
    }
}
