package io.kitahama.orders;

import io.kitahama.core.Message;

/** Where an order is on its way to the venue. Up to {@link #VENUE_DOWN} the broker alone has it. */
public enum Stage {
    /** The child of a reverse order, before its parent has filled. */
    AWAITING_PARENT,
    AWAITING_TRIGGER,
    /** It waits for the next session, or for the pre-close. */
    QUEUED,
    /** It has not left, and goes as soon as it can. */
    VENUE_DOWN,
    /** It may have left. */
    SENDING,
    /** It has left, and the venue has not answered. */
    SENT,
    AT_VENUE,
    ENDED;

    public Message label() {
        return Message.of("orders.stage." + name());
    }
}
