package io.kitahama.nightly;

import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** An account that one step of a run had to leave out, for staff to look into. */
public record LeftOutAccount(
        long id,
        LocalDate tradingDay,
        String step,
        AccountId account,
        Message cause,
        Status status,
        @Nullable String note,
        Instant raisedAt) {

    public enum Status {
        OPEN,
        /** The step was done again, and dealt with it. */
        REDONE,
        /** Staff dealt with it by other means. */
        RESOLVED
    }
}
