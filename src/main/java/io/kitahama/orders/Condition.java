package io.kitahama.orders;

import io.kitahama.core.Message;

/** How long the part of an order that does not fill at once lives (有効期間・執行数量条件). */
public enum Condition {
    /** Fill and kill: it is cancelled. */
    FAK,
    /** Fill or kill: the order fills whole or not at all. An auction does not take it. */
    FOK,
    /** To the end of the session that is open, or else of the next one (当セッション中). */
    SESSION,
    /** To the end of the day session of a date (期間指定). */
    DATE,
    /** To the end of that day's night session. It cannot be asked for: it is TFX's rule where nothing is stated. */
    THROUGH_NIGHT;

    /** Whether what does not fill at once is cancelled. */
    public boolean isImmediate() {
        return this == FAK || this == FOK;
    }

    public Message label() {
        return Message.of("orders.condition." + name());
    }
}
