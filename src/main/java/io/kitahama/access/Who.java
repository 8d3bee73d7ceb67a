package io.kitahama.access;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The audience of a route: a group of callers that {@link Allowed} lets in. The last five are the holders of the
 * {@link Role} of that name. The one person who is calling is an {@link Actor}.
 */
public enum Who {
    /** No login is needed. */
    ANYONE,
    /** Any customer or member of staff, for matters of their own or of the market. */
    SIGNED_IN,
    CUSTOMER,
    /** Staff in any role. A route that changes something is still closed to a mere auditor. */
    STAFF,
    REVIEW,
    OPERATIONS,
    RISK,
    ADMINISTRATION,
    AUDIT;

    boolean includes(@Nullable Actor actor, boolean reading) {
        if (actor == null) {
            return this == ANYONE;
        }
        boolean auditing = reading && actor.has(Role.AUDIT);
        return switch (this) {
            case ANYONE, SIGNED_IN -> true;
            case CUSTOMER -> actor instanceof Actor.Customer;
            case STAFF ->
                auditing || Arrays.stream(Role.values()).anyMatch(role -> role != Role.AUDIT && actor.has(role));
            case REVIEW, OPERATIONS, RISK, ADMINISTRATION, AUDIT -> auditing || actor.has(Role.valueOf(name()));
        };
    }
}
