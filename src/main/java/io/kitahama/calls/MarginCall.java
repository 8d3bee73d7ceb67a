package io.kitahama.calls;

import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A demand for more margin (追証), from one nightly mark.
 *
 * @param basisId the margin figures that last set its amount
 * @param equity received + unsettled at that mark, less what was withdrawn between its cut-off and its run
 * @param required the margin that it restores
 * @param amount required − equity, less what earlier calls already ask for
 */
public record MarginCall(
        long id,
        AccountId account,
        LocalDate tradingDay,
        long basisId,
        Money equity,
        Money required,
        Money amount,
        Money paid,
        Instant dueAt,
        Status status,
        Instant raisedAt,
        @Nullable Instant closedAt) {

    public enum Status {
        /** Also past the deadline, until the last position has been closed. */
        OPEN,
        MET,
        LIQUIDATED,
        /** A corrected mark showed that nothing was owed. */
        WITHDRAWN
    }

    public boolean isOpen() {
        return status == Status.OPEN;
    }

    public boolean isOverdueAt(Instant now) {
        return isOpen() && !now.isBefore(dueAt);
    }

    /** What is still to be paid. */
    public Money outstanding() {
        return isOpen() ? amount.minus(paid).atLeastZero() : Money.ZERO;
    }
}
