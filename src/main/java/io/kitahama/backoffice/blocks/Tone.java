package io.kitahama.backoffice.blocks;

import io.kitahama.accounts.AccountStatus;
import java.util.Locale;

/** How much something matters, as a colour. The words beside it always say the same. */
public enum Tone {
    PLAIN,
    INFO,
    GOOD,
    WARN,
    BAD;

    /** The modules name like states alike. */
    public static Tone ofStatus(Enum<?> status) {
        if (status == AccountStatus.OPEN) {
            return GOOD;
        }
        return switch (status.name()) {
            case "APPROVED", "COMPLETED", "DONE", "MET", "PAID", "FILLED", "BOOKED", "RESOLVED", "CLEARED", "REDONE" ->
                GOOD;
            case "PENDING", "OPEN", "WAITING", "OFFERED", "PARKED" -> WARN;
            case "FAILED", "REJECTED", "DECLINED", "DEBT", "LIQUIDATED" -> BAD;
            case "RUNNING", "WORKING" -> INFO;
            default -> PLAIN;
        };
    }

    public String style() {
        return this == PLAIN ? "" : name().toLowerCase(Locale.ROOT);
    }
}
