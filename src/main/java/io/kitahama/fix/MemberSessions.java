package io.kitahama.fix;

import io.kitahama.market.RulesInForce;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.platform.Row;
import io.kitahama.platform.Sql;
import io.kitahama.platform.Where;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** What staff see of the sessions with the member, from any instance. */
@Component
public class MemberSessions {

    private static final Duration GIVEN_UP_AFTER = SessionJournal.SIGN_OF_LIFE.multipliedBy(3);

    /** How a session stands, and since when. */
    public record State(String session, boolean forOrders, boolean loggedOn, Instant since) {}

    /** The sequence numbers of the next message from the member, and of the next to it. */
    public record Numbers(long nextIn, long nextOut) {}

    /**
     * Null matches all.
     *
     * @param text any part of a message, such as {@code 35=8} or an ExecID
     */
    public record Filter(
            @Nullable String session,
            LoggedMessage.@Nullable Direction direction,
            @Nullable LocalDate date,
            @Nullable Long order,
            @Nullable String text) {

        public static final Filter ALL = new Filter(null, null, null, null, null);
    }

    private final FixSettings settings;
    private final Sql sql;
    private final RulesInForce rules;

    MemberSessions(FixSettings settings, Sql sql, RulesInForce rules) {
        this.settings = settings;
        this.sql = sql;
        this.rules = rules;
    }

    /** The order session first. Empty where no instance has dialled a member. */
    public List<State> states() {
        return sql.list("select * from fix_link order by for_orders desc, session_name", MemberSessions::state);
    }

    public Optional<State> orderSession() {
        return states().stream()
                .filter(state -> state.session().equals(settings.orderSession().toString()))
                .findFirst();
    }

    /** Of the order session. */
    public Optional<Numbers> numbers() {
        return sql.first(
                "select next_in, next_out from fix_session where name = ?",
                row -> new Numbers(row.number("next_in"), row.number("next_out")),
                settings.orderSession().toString());
    }

    public Page<SessionEvent> events(SessionEvent.@Nullable Kind kind, Paging paging) {
        Where where = new Where().and("kind = ?", kind);
        String query = "select * from fix_event where " + where.sql() + paging.sql("id");
        return paging.page(sql.list(query, MemberSessions::event, where.arguments()), SessionEvent::id);
    }

    public Page<LoggedMessage> messages(Filter filter, Paging paging) {
        LocalDate date = filter.date();
        ZoneId zone = rules.current().zone();
        Where where = new Where()
                .and("session_name = ?", filter.session())
                .and("direction = ?", filter.direction())
                .and(
                        "logged_at >= ?",
                        date == null ? null : date.atStartOfDay(zone).toInstant())
                .and(
                        "logged_at < ?",
                        date == null
                                ? null
                                : date.plusDays(1).atStartOfDay(zone).toInstant())
                .and("order_id = ?", filter.order())
                .and("locate(?, body) > 0", filter.text());
        String query = "select * from fix_log where " + where.sql() + paging.sql("id");
        return paging.page(sql.list(query, MemberSessions::message, where.arguments()), LoggedMessage::id);
    }

    /** An instance that died has written no Logout. */
    private static State state(Row row) {
        boolean alive = row.instant("seen_at").plus(GIVEN_UP_AFTER).isAfter(Instant.now());
        boolean loggedOn = row.flag("logged_on");
        return new State(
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
