package io.kitahama.fix;

import io.kitahama.core.Message;
import java.time.Instant;

/**
 * Something that happened to a session with the member.
 *
 * @param detail the member's text or the cause, as it came; empty if there is none
 */
public record SessionEvent(long id, String session, Instant at, Kind kind, String detail) {

    public enum Kind {
        LOGGED_ON,
        /** By the broker, as when an instance stops. */
        LOGGED_OUT,
        MEMBER_LOGGED_OUT,
        /** It ended without a Logout. */
        LINK_LOST,
        /** The call failed, or the Logon had no answer. */
        NOT_REACHED,
        /** The member answered a Logon with a Logout. */
        LOGON_REFUSED,
        /** The broker said Logout because of what the member sent, such as a sequence number that was too low. */
        BROKEN_OFF,
        TLS_FAILED,
        /** Both sequence numbers began again at 1. */
        RESET,
        /** Messages were missed, and asked for. */
        GAP,
        /** The member moved its sequence number on without sending what lay between. */
        SKIPPED,
        RENUMBERED,
        /** The session had logged on by the time that approved numbers were to be set. */
        NOT_RENUMBERED,
        SUBSCRIPTION_REFUSED,
        UNREADABLE_DATA,
        /** Messages are missing from the log, as it could not be written for too long. */
        LOG_OVERFLOWED;

        /** Whether dialling again will not cure it, so that staff get an alert. */
        public boolean needsStaff() {
            return this == LOGON_REFUSED || this == BROKEN_OFF || this == TLS_FAILED || this == SUBSCRIPTION_REFUSED;
        }

        public Message label() {
            return Message.of("fix.event." + name());
        }
    }
}
