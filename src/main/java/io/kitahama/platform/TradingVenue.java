package io.kitahama.platform;

import io.kitahama.core.Message;

/**
 * Where orders go. A member's address is no part of it, as that changes when the member moves to its second site.
 *
 * @param session the two sides' names on the FIX order session; empty for another kind, or where it is not known
 */
public record TradingVenue(Kind kind, String session) {

    /** The values of {@code kitahama.venue}. */
    public enum Kind {
        PRACTICE,
        FIX,
        /** For a process that takes no orders of its own. */
        NONE
    }

    /** Whether books with this venue may be served by a process that is set for the other. */
    public boolean admits(TradingVenue other) {
        return kind == other.kind && (session.isEmpty() || session.equals(other.session));
    }

    public boolean isReal() {
        return kind == Kind.FIX;
    }

    public Message name() {
        return Message.of("platform.venue." + kind, session.isEmpty() ? "" : " (" + session + ")");
    }
}
