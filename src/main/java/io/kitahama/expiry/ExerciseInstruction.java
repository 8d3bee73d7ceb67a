package io.kitahama.expiry;

import io.kitahama.core.AccountId;
import io.kitahama.core.Series;
import java.time.Instant;
import java.time.LocalDate;

/**
 * A customer's instruction for an option (権利行使の指示). It can be withdrawn until its deadline.
 *
 * @param closing how many of the resulting futures close ones that are held
 * @param early whether it exercises before the expiry day
 * @param forced whether staff gave it because the customer is in default
 */
public record ExerciseInstruction(
        long id,
        AccountId account,
        Series series,
        ExerciseAction action,
        long quantity,
        long closing,
        LocalDate exerciseDay,
        boolean early,
        Instant deadline,
        boolean forced,
        Status status,
        Instant givenAt) {

    public enum Status {
        PENDING,
        WITHDRAWN,
        /** Its lots were taken away, by a liquidation or a reversal. */
        CANCELLED,
        DONE
    }

    /** Whether the customer can still take it back. */
    public boolean withdrawableAt(Instant now) {
        return status == Status.PENDING && !forced && now.isBefore(deadline);
    }
}
