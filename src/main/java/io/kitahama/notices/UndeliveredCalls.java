package io.kitahama.notices;

import io.kitahama.access.Actor;
import io.kitahama.access.AuditTrail;
import io.kitahama.access.Role;
import io.kitahama.access.Texts;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.NotFound;
import io.kitahama.core.Refusal;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.platform.Sql;
import io.kitahama.platform.Where;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** The calls that customers may not know of. One stays here until it is mailed, read in the portal or told by staff, or
 * no longer matters. */
@Service
public class UndeliveredCalls {

    private static final Duration LONGEST_WAIT = Duration.ofMinutes(10);

    /** By then what was warned of has passed, or has a notice of its own. */
    private static final Duration WARNING_MATTERS = Duration.ofDays(7);

    private static final Duration CLOSING_MATTERS = Duration.ofDays(30);
    private static final String COLUMNS = "select n.*, u.name, u.email";

    /** A demand matters while it is owed. The reference of a deficit's notice is its kind, the deficit's id, and more. */
    private static final String UNDELIVERED = """
             from notice n join app_user u on u.account_id = n.account_id
            where n.mailed_at is null and n.read_at is null and n.contacted_at is null
              and (u.email is null or n.mail_failure is not null or n.mail_due_at < ?)
              and (n.kind in ('MARGIN_CALL', 'MARGIN_CALL_AMENDED', 'MARGIN_CALL_MOVED') and exists (
                     select 1 from margin_call c
                     where c.account_id = n.account_id and c.status = 'OPEN' and c.raised_at <= n.created_at)
                or n.kind in ('DEFICIT', 'DEFICIT_MOVED', 'DEBT') and exists (
                     select 1 from deficit d
                     where d.account_id = n.account_id and d.status in ('OPEN', 'DEBT')
                       and (n.kind = 'DEFICIT_MOVED' or n.reference like concat(n.kind, ':', d.id, ':%')))
                or n.kind in ('DEFICIT_EXPECTED', 'LOSS_CUT_WARNING') and n.created_at > ?
                or n.kind in ('LIQUIDATION_BEGUN', 'LOSS_CUT', 'LIQUIDATED') and n.created_at > ?)""";

    private final Sql sql;
    private final Clock clock;
    private final AuditTrail trail;

    UndeliveredCalls(Sql sql, Clock clock, AuditTrail trail) {
        this.sql = sql;
        this.clock = clock;
        this.trail = trail;
    }

    public Page<UndeliveredCall> list(@Nullable AccountId account, Paging paging) {
        Where where = new Where().and("n.account_id = ?", account);
        String query = COLUMNS + UNDELIVERED + " and " + where.sql() + paging.sql("n.id");
        return paging.page(sql.list(query, UndeliveredCall::of, limits(), where.arguments()), UndeliveredCall::id);
    }

    public long count() {
        return sql.number("select count(*)" + UNDELIVERED, limits());
    }

    public UndeliveredCall get(long id) {
        return sql.first(COLUMNS + UNDELIVERED + " and n.id = ?", UndeliveredCall::of, limits(), id)
                .orElseThrow(NotFound::new);
    }

    /** To the address that the customer has now. The call stays listed until that mail has left. */
    @Transactional
    public UndeliveredCall sendAgain(Actor who, long id) {
        who.require(Role.OPERATIONS, Role.RISK);
        UndeliveredCall call = get(id);
        if (call.email() == null) {
            throw new Refusal("NO_ADDRESS", "notices.undelivered.needsAddress");
        }
        // An earlier time stands, or a mail that has waited too long would pass for a new one.
        Instant now = Instant.now();
        sql.update(
                "update notice set mail_due_at = ?, mail_attempts = 0 where id = ? and mailed_at is null and (mail_due_at is null or mail_due_at > ?)",
                now,
                id,
                now);
        trail.record(who, call.account(), Message.of("notices.trail.sentAgain", call.subject()), null, call.email());
        return call;
    }

    /** Staff have reached the customer in another way, such as by telephone. */
    @Transactional
    public UndeliveredCall recordContact(Actor who, long id, String note) {
        who.require(Role.OPERATIONS, Role.RISK);
        String how = Texts.reason(note);
        UndeliveredCall call = get(id);
        sql.update("update notice set contacted_at = ? where id = ?", clock.instant(), id);
        trail.record(who, call.account(), Message.of("notices.trail.contacted", call.subject(), how), null, null);
        return call;
    }

    /** The arguments of {@link #UNDELIVERED}. The outbox runs in real time. */
    private List<Instant> limits() {
        Instant now = clock.instant();
        return List.of(Instant.now().minus(LONGEST_WAIT), now.minus(WARNING_MATTERS), now.minus(CLOSING_MATTERS));
    }
}
