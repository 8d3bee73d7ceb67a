package io.kitahama.fix.session;

import io.kitahama.fix.MemberSessions;
import io.kitahama.fix.Renumberings;
import io.kitahama.platform.Inserts;
import io.kitahama.platform.Rows;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Each session's sequence numbers and sent messages, and the numbers that staff have approved for the order session. */
@Repository
@RequiredArgsConstructor
public class SequenceStore {

    public record Position(Instant createdAt, int nextIn, int nextOut) {

        public MemberSessions.Numbers numbers() {
            return new MemberSessions.Numbers(nextIn, nextOut);
        }
    }

    /** Null leaves a number as it is. */
    record Renumbering(
            long id, @Nullable Integer nextIn, @Nullable Integer nextOut) {}

    private final JdbcClient jdbc;

    /** Starts both numbers at 1, unless the session is known. */
    void open(String session) {
        Inserts.once(about(
                        session,
                        "insert into fix_session (name, created_at, next_in, next_out) values (:session, :now, 1, 1)")
                .param("now", Instant.now()));
    }

    public Optional<Position> position(String session) {
        return about(session, "select created_at, next_in, next_out from fix_session where name = :session")
                .query(Rows.of(Position.class))
                .optional();
    }

    void setNextIn(String session, int next) {
        about(session, "update fix_session set next_in = :next where name = :session")
                .param("next", next)
                .update();
    }

    void setNextOut(String session, int next) {
        about(session, "update fix_session set next_out = :next where name = :session")
                .param("next", next)
                .update();
    }

    void restart(String session) {
        about(session, "update fix_session set created_at = :now, next_in = 1, next_out = 1 where name = :session")
                .param("now", Instant.now())
                .update();
    }

    void addMessage(String session, int number, @Nullable String clientId, String body) {
        about(session, """
                insert into fix_message (session_name, sequence_number, client_id, body)
                values (:session, :number, :clientId, :body)""")
                .param("number", number)
                .param("clientId", clientId)
                .param("body", body)
                .update();
    }

    List<String> messages(String session, int first, int last) {
        return about(session, """
                select body from fix_message where session_name = :session and sequence_number between :first and :last
                order by sequence_number""")
                .param("first", first)
                .param("last", last)
                .query(Rows.of(row -> row.text("body")))
                .list();
    }

    boolean hasRequestBefore(String session, String clientId, int number) {
        return about(session, """
                select count(*) from fix_message
                where client_id = :clientId and session_name = :session and sequence_number < :number""")
                        .param("clientId", clientId)
                        .param("number", number)
                        .query(Long.class)
                        .single()
                > 0;
    }

    void deleteMessage(String session, int number) {
        about(session, "delete from fix_message where session_name = :session and sequence_number = :number")
                .param("number", number)
                .update();
    }

    void deleteMessages(String session) {
        about(session, "delete from fix_message where session_name = :session").update();
    }

    public void addRenumbering(Renumberings.Request request) {
        jdbc.sql("insert into fix_renumbering (next_in, next_out) values (:nextIn, :nextOut)")
                .paramSource(request)
                .update();
    }

    public boolean hasRenumberings() {
        return jdbc.sql("select count(*) from fix_renumbering")
                        .query(Long.class)
                        .single()
                > 0;
    }

    List<Renumbering> lockRenumberings() {
        return jdbc.sql("select * from fix_renumbering order by id for update")
                .query(Rows.of(Renumbering.class))
                .list();
    }

    void deleteRenumbering(long id) {
        jdbc.sql("delete from fix_renumbering where id = :id").param("id", id).update();
    }

    void deleteRenumberings() {
        jdbc.sql("delete from fix_renumbering").update();
    }

    private JdbcClient.StatementSpec about(String session, String statement) {
        return jdbc.sql(statement).param("session", session);
    }
}
