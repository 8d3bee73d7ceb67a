package io.kitahama.fix.journal;

import io.kitahama.fix.LoggedMessage;
import io.kitahama.fix.MemberSessions;
import io.kitahama.fix.SessionEvent;
import io.kitahama.platform.Bulk;
import io.kitahama.platform.Inserts;
import io.kitahama.platform.Paging;
import io.kitahama.platform.Row;
import io.kitahama.platform.Rows;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The messages, events and states of the sessions with the member. */
@Repository
@RequiredArgsConstructor
public class JournalStore {

    /** A message to log, with the broker's order that it is about. */
    record Line(
            String session,
            Instant at,
            LoggedMessage.Direction direction,
            String type,
            long sequence,
            @Nullable Long order,
            String body) {}

    private static final Duration GIVEN_UP_AFTER = SessionJournal.SIGN_OF_LIFE.multipliedBy(3);
    private static final int DELETED_AT_ONCE = 5_000;

    private final JdbcClient jdbc;
    private final Bulk bulk;

    long add(SessionEvent event) {
        return Inserts.id(jdbc.sql("""
                insert into fix_event (session_name, happened_at, kind, detail)
                values (:session, :at, :kind, :detail)""").paramSource(event));
    }

    void add(List<Line> lines) {
        bulk.batch(
                """
                insert into fix_log (session_name, logged_at, direction, message_type, sequence_number, order_id, body)
                values (?, ?, ?, ?, ?, ?, ?)""",
                lines,
                line -> Bulk.values(
                        line.session(),
                        line.at(),
                        line.direction(),
                        line.type(),
                        line.sequence(),
                        line.order(),
                        line.body()));
    }

    void put(MemberSessions.State state, Instant seenAt) {
        jdbc.sql("""
                insert into fix_link (session_name, for_orders, logged_on, changed_at, seen_at)
                values (:session, :forOrders, :loggedOn, :since, :seenAt)
                on duplicate key update
                    logged_on = values(logged_on), changed_at = values(changed_at), seen_at = values(seen_at)""")
                .param("session", state.session())
                .param("forOrders", state.forOrders())
                .param("loggedOn", state.loggedOn())
                .param("since", state.since())
                .param("seenAt", seenAt)
                .update();
    }

    public List<MemberSessions.State> states() {
        return jdbc.sql("select * from fix_link order by for_orders desc, session_name")
                .query(Rows.of(JournalStore::state))
                .list();
    }

    public List<SessionEvent> events(SessionEvent.@Nullable Kind kind, Paging paging) {
        return jdbc.sql("select * from fix_event where (:kind is null or kind = :kind)" + paging.sql("id"))
                .param("kind", kind)
                .query(Rows.of(JournalStore::event))
                .list();
    }

    /** The filter's date is a day in that zone. */
    public List<LoggedMessage> messages(MemberSessions.Filter filter, ZoneId zone, Paging paging) {
        LocalDate date = filter.date();
        // Only the conditions that are wanted, so that the log's indexes serve them.
        String query = "select * from fix_log where true"
                + (filter.session() == null ? "" : " and session_name = :session")
                + (filter.direction() == null ? "" : " and direction = :direction")
                + (date == null ? "" : " and logged_at >= :start and logged_at < :until")
                + (filter.order() == null ? "" : " and order_id = :orderId")
                + (filter.text() == null ? "" : " and locate(:text, body) > 0");
        return jdbc.sql(query + paging.sql("id"))
                .param("session", filter.session())
                .param("direction", filter.direction())
                .param("start", date == null ? null : date.atStartOfDay(zone).toInstant())
                .param(
                        "until",
                        date == null
                                ? null
                                : date.plusDays(1).atStartOfDay(zone).toInstant())
                .param("orderId", filter.order())
                .param("text", filter.text())
                .query(Rows.of(JournalStore::message))
                .list();
    }

    /** A few thousand rows at a time, so that no lock is held for long. */
    void deleteBefore(Instant oldest) {
        for (String statement : List.of(
                "delete from fix_log where logged_at < :oldest",
                "delete from fix_event where happened_at < :oldest",
                "delete from fix_link where not logged_on and not for_orders and changed_at < :oldest")) {
            int deleted;
            do {
                deleted = jdbc.sql(statement + " limit " + DELETED_AT_ONCE)
                        .param("oldest", oldest)
                        .update();
            } while (deleted == DELETED_AT_ONCE);
        }
    }

    /** An instance that died has written no Logout, so a session that has long been silent counts as logged out. */
    private static MemberSessions.State state(Row row) {
        boolean alive = row.instant("seen_at").plus(GIVEN_UP_AFTER).isAfter(Instant.now());
        boolean loggedOn = row.flag("logged_on");
        return new MemberSessions.State(
                row.text("session_name"),
                row.flag("for_orders"),
                loggedOn && alive,
                row.instant(loggedOn && !alive ? "seen_at" : "changed_at"));
    }

    private static SessionEvent event(Row row) {
        return new SessionEvent(
                row.number("id"),
                row.text("session_name"),
                row.instant("happened_at"),
                row.constant("kind", SessionEvent.Kind.class),
                row.text("detail"));
    }

    private static LoggedMessage message(Row row) {
        return new LoggedMessage(
                row.number("id"),
                row.text("session_name"),
                row.instant("logged_at"),
                row.constant("direction", LoggedMessage.Direction.class),
                row.text("message_type"),
                row.number("sequence_number"),
                row.text("body"));
    }
}
