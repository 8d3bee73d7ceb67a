package io.kitahama.fix;

import io.kitahama.access.Actor;
import io.kitahama.access.ApprovalKind;
import io.kitahama.access.Role;
import io.kitahama.access.Texts;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.fix.session.SequenceStore;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Sets the order session's sequence numbers. It takes two people in the operations role, on any instance, and a session
 * that is down. The instance that holds the session then sets them while it is stopped.
 */
@Component
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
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

    private final MemberSessions sessions;
    private final SequenceStore store;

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
        store.addRenumbering(request);
    }

    /** Whether approved numbers wait for the instance that holds the session. */
    public boolean areWaiting() {
        return store.hasRenumberings();
    }
}
