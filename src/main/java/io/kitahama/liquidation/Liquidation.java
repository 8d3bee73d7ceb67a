package io.kitahama.liquidation;

import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.core.Series;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The closing of one account's positions by force, until nothing is left at risk.
 *
 * @param callId the call that was overdue; 0 where the cause is another
 * @param obstacle why the last attempt did not finish
 * @param retryAt the earliest time of the next attempt
 * @param headroom equity less maintenance margin at current prices, as it began; the lowest is closed first
 * @param stuckSeries what the widest collar has not been enough for, so that staff must name a price
 */
public record Liquidation(
        long id,
        AccountId account,
        long callId,
        Status status,
        Instant startedAt,
        int attempts,
        @Nullable Message obstacle,
        @Nullable Instant retryAt,
        @Nullable Instant endedAt,
        Cause cause,
        Money headroom,
        @Nullable Series stuckSeries) {

    public enum Status {
        RUNNING,
        DONE,
        /** Its call was extended, paid late where the rules allow that, or withdrawn by a corrected mark; or staff called it off. */
        STOPPED
    }

    public enum Cause {
        /** A margin call was unpaid at its deadline. */
        CALL,
        LOSS_CUT,
        /** Two members of staff decided on it. */
        STAFF
    }

    /** Of a call, with nothing left to staff. */
    public Liquidation(
            long id,
            AccountId account,
            long callId,
            Status status,
            Instant startedAt,
            int attempts,
            @Nullable Message obstacle,
            @Nullable Instant retryAt,
            @Nullable Instant endedAt) {
        this(
                id,
                account,
                callId,
                status,
                startedAt,
                attempts,
                obstacle,
                retryAt,
                endedAt,
                Cause.CALL,
                Money.ZERO,
                null);
    }
}
