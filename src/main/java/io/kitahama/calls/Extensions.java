package io.kitahama.calls;

import io.kitahama.access.Actor;
import io.kitahama.access.AuditTrail;
import io.kitahama.access.Operation;
import io.kitahama.access.Role;
import io.kitahama.access.Texts;
import io.kitahama.calls.arrears.CallNotices;
import io.kitahama.calls.demands.CallRepository;
import io.kitahama.calls.demands.IssuedCall;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.ledger.Ledger;
import io.kitahama.market.RulesInForce;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import org.springframework.stereotype.Component;

/** Moves one call's deadline, with a second person's approval. A liquidation that has begun stops. */
@Component
public class Extensions extends Operation<Extensions.Extension> {

    private static final Duration LONGEST = Duration.ofDays(14);

    public record Extension(long callId, Instant dueAt, String reason) {

        public Extension {
            reason = Texts.reason(reason);
        }
    }

    private final Clock clock;
    private final RulesInForce rules;
    private final Ledger ledger;
    private final CallRepository calls;
    private final AuditTrail trail;
    private final CallNotices notices;

    Extensions(
            Clock clock,
            RulesInForce rules,
            Ledger ledger,
            CallRepository calls,
            AuditTrail trail,
            CallNotices notices) {
        super("CALL_EXTENSION", Extension.class, Role.RISK);
        this.clock = clock;
        this.rules = rules;
        this.ledger = ledger;
        this.calls = calls;
        this.trail = trail;
        this.notices = notices;
    }

    @Override
    public void check(Extension extension) {
        ledger.lock(calls.get(extension.callId()).view().account());
        MarginCall call = calls.get(extension.callId()).view();
        if (!call.isOpen()) {
            throw new Refusal("CALL_NOT_OPEN", "calls.extension.notOpen");
        }
        Instant now = clock.instant();
        Instant earliest = call.dueAt().isAfter(now) ? call.dueAt() : now;
        if (!extension.dueAt().isAfter(earliest) || extension.dueAt().isAfter(earliest.plus(LONGEST))) {
            throw new Refusal("INVALID_DEADLINE", "calls.extension.range", time(earliest), LONGEST.toDays());
        }
    }

    @Override
    public Message describe(Extension extension) {
        MarginCall call = calls.get(extension.callId()).view();
        return Message.of(
                "calls.extension",
                call.account().toString(),
                rules.denomination().format(call.outstanding()),
                time(call.dueAt()),
                time(extension.dueAt()),
                extension.reason());
    }

    @Override
    public void carryOut(Extension extension, Actor approver) {
        IssuedCall call = calls.get(extension.callId());
        MarginCall before = call.view();
        trail.record(approver, before.account(), describe(extension), before.dueAt(), extension.dueAt());
        MarginCall extended =
                call.moveDeadline(extension.dueAt(), clock.instant()).view();
        if (extended.isOpen()) {
            notices.extended(extended);
        } else {
            notices.met(extended);
        }
    }

    private Message time(Instant instant) {
        return Message.time(instant, rules.current().zone());
    }
}
