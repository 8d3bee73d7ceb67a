package io.kitahama.calls;

import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.ledger.MovementKind;
import io.kitahama.platform.Row;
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

    static Deficit read(Row row) {
        return new Deficit(
                row.number("id"),
                row.account("account_id"),
                row.date("value_date"),
                row.money("amount"),
                row.money("paid"),
                row.money("swept"),
                row.money("written_off"),
                row.instant("due_at"),
                row.constant("status", Status.class));
    }

    public Money outstanding() {
        return status == Status.WITHDRAWN
                ? Money.ZERO
                : amount.minus(paid).minus(swept).minus(writtenOff);
    }

    Deficit afterPaying(Money payment) {
        Status next = payment.equals(outstanding()) ? Status.PAID : status;
        return new Deficit(id, account, valueDate, amount, paid.plus(payment), swept, writtenOff, dueAt, next);
    }

    Deficit afterSweeping(Money taken) {
        Status next = taken.equals(outstanding()) ? Status.PAID : Status.DEBT;
        return new Deficit(id, account, valueDate, amount, paid, swept.plus(taken), writtenOff, dueAt, next);
    }

    Deficit afterWriteOff() {
        return new Deficit(id, account, valueDate, amount, paid, swept, outstanding(), dueAt, Status.WRITTEN_OFF);
    }

    /** The corrected settlement takes the place of what was swept or written off needlessly. */
    Deficit afterGivingBack(MovementKind kind, Money part) {
        Money stillSwept = kind == MovementKind.DEFICIT_SWEEP ? swept.minus(part) : swept;
        Money stillOff = kind == MovementKind.WRITE_OFF ? writtenOff.minus(part) : writtenOff;
        Status next = status == Status.WRITTEN_OFF && stillOff.isZero() ? Status.PAID : status;
        return new Deficit(id, account, valueDate, amount, paid.plus(part), stillSwept, stillOff, dueAt, next);
    }

    /** The most that a correction can take off it. What stays swept or written off was owed. */
    Money reducible() {
        return outstanding().plus(paid);
    }

    /** What is outstanding goes first. */
    Deficit loweredBy(Money excess) {
        if (excess.equals(amount)) {
            return new Deficit(id, account, valueDate, amount, Money.ZERO, swept, writtenOff, dueAt, Status.WITHDRAWN);
        }
        Money overpaid = excess.minus(outstanding()).atLeastZero();
        boolean cleared = outstanding().isPositive() && !excess.isLessThan(outstanding());
        return new Deficit(
                id,
                account,
                valueDate,
                amount.minus(excess),
                paid.minus(overpaid),
                swept,
                writtenOff,
                dueAt,
                cleared ? Status.PAID : status);
    }
}
