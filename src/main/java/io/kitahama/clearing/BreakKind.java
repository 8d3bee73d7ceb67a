package io.kitahama.clearing;

import io.kitahama.core.Message;

/** What a reconciliation break is about. */
public enum BreakKind {
    MISSING_STATEMENT,
    LONG_POSITION,
    SHORT_POSITION,
    CASH,
    /** The firm lacks a settlement price, and so cannot check a future's cash. */
    UNPRICED,
    NOTICE_EXCEEDS_POOL,
    /** The notice assigns an option that, at the approved price, nobody could have exercised. */
    ASSIGNED_OUT_OF_THE_MONEY;

    public Message label() {
        return Message.of("clearing.break." + this);
    }
}
