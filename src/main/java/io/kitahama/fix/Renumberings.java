package io.kitahama.fix;

import io.kitahama.access.Actor;
import io.kitahama.access.ApprovalKind;
import io.kitahama.access.AuditTrail;
import io.kitahama.access.Role;
import io.kitahama.access.Texts;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.orders.Inquiries;
import io.kitahama.platform.Row;
import io.kitahama.platform.Sql;
import io.kitahama.platform.Transactions;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Sets the order session's sequence numbers. It takes two people in the operations role, on any instance, and a session
 * that is down. The instance that holds the session then sets them between two calls.
 */
@Component
public class Renumberings implements ApprovalKind<Renumberings.Request> {

    private static final long LARGEST = 999_999_999;

    /**
     * Null leaves a number as it is.
     *
     * @param nextIn the number that the member will send next
     * @param nextOut the number that the member expects next
     */
    public record Request(@Nullable Long nextIn, @Nullable Long nextOut, String reason) {

        public Request {
            reason = Texts.reason(reason);
            List<Long> given =
                    Stream.of(nextIn, nextOut).filter(Objects::nonNull).toList();
            if (given.isEmpty() || given.stream().anyMatch(number -> number < 1 || number > LARGEST)) {
                throw new Refusal("INVALID_REQUEST", "fix.renumber.range", LARGEST);
            }
        }
    }

    private record Approved(long id, Optional<Integer> nextIn, Optional<Integer> nextOut) {}

    private final MemberSessions sessions;
    private final FixSettings settings;
    private final Sql sql;
    private final Transactions transactions;
    private final AuditTrail trail;
    private final Inquiries inquiries;

    Renumberings(
            MemberSessions sessions,
            FixSettings settings,
            Sql sql,
            Transactions transactions,
            AuditTrail trail,
            Inquiries inquiries) {
        this.sessions = sessions;
        this.settings = settings;
        this.sql = sql;
        this.transactions = transactions;
        this.trail = trail;
        this.inquiries = inquiries;
    }

    @Override
    public String name() {
        return "FIX_SEQUENCE";
    }

    @Override
    public Class<Request> payloadType() {
        return Request.class;
    }

    @Override
    public Role role() {
        return Role.OPERATIONS;
    }

    @Override
    public void check(Request request) {
        MemberSessions.State session =
                sessions.orderSession().orElseThrow(() -> new Refusal("INVALID_REQUEST", "fix.renumber.none"));
        if (session.loggedOn()) {
            throw new Refusal("INVALID_REQUEST", "fix.renumber.loggedOn");
        }
    }

    @Override
    public Message describe(Request request) {
        return Message.of("fix.renumber.describe", shown(request.nextIn()), shown(request.nextOut()), request.reason());
    }

    private static Message shown(@Nullable Long number) {
        return number == null ? Message.of("fix.renumber.unchanged") : Message.verbatim(number.toString());
    }

    @Override
    public void carryOut(Request request, Actor approver) {
        sql.update(
                "insert into fix_renumbering (next_in, next_out) values (?, ?)", request.nextIn(), request.nextOut());
    }

    /** Whether approved numbers wait for the instance that holds the session. */
    public boolean areWaiting() {
        return sql.exists("select 1 from fix_renumbering");
    }

    /** Numbers that were meant for a session that was down would break one that works. */
    void dropWaiting() {
        sql.update("delete from fix_renumbering");
    }

    /** For the holder, while the session is stopped. Gives the numbers as they now stand. */
    MemberSessions.Numbers setWaiting() {
        return transactions.get(() -> {
            MemberSessions.Numbers before = sessions.numbers().orElseThrow();
            sql.list("select * from fix_renumbering order by id for update", Renumberings::approved)
                    .forEach(this::set);
            MemberSessions.Numbers after = sessions.numbers().orElseThrow();
            trail.record(
                    Actor.system(),
                    Message.of("fix.renumber.trail", settings.orderSession().toString()),
                    before,
                    after);
            // A fill or a bust may be among the messages that the new numbers skip.
            inquiries.askAboutTheDay();
            return after;
        });
    }

    private void set(Approved numbers) {
        String session = settings.orderSession().toString();
        numbers.nextIn()
                .ifPresent(next -> sql.update("update fix_session set next_in = ? where name = ?", next, session));
        numbers.nextOut().ifPresent(next -> {
            sql.update("update fix_session set next_out = ? where name = ?", next, session);
            // Under the new numbering, a request for message 5 must not bring the member an old order.
            sql.update("delete from fix_message where session_name = ?", session);
        });
        sql.update("delete from fix_renumbering where id = ?", numbers.id());
    }

    private static Approved approved(Row row) {
        return new Approved(
                row.number("id"), row.optional("next_in", Row::integer), row.optional("next_out", Row::integer));
    }
}
