package io.kitahama.calls;

import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import java.time.Instant;
import java.time.LocalDate;

/**
 * What one settlement took margin cash below zero (不足金).
 *
 * @param paid by the customer's transfers, or by a later settlement in their favour
 * @param swept what the broker took from the deposit
 */
public record Deficit(
        long id,
        AccountId account,
        LocalDate valueDate,
        Money amount,
        Money paid,
        Money swept,
        Money writtenOff,
        Instant dueAt,
        Status status) {

    public enum Status {
        OPEN,
        /** Unpaid at the cut-off, and more than the deposit held (立替金). Staff follow it. */
        DEBT,
        PAID,
        WRITTEN_OFF,
        /** A correction showed that there was none. Its amount is what the customer had been told. */
        WITHDRAWN
    }

    public Money outstanding() {
        return status == Status.WITHDRAWN
                ? Money.ZERO
                : amount.minus(paid).minus(swept).minus(writtenOff);
    }
}
