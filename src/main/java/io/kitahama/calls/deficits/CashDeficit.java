package io.kitahama.calls.deficits;

import io.kitahama.calls.Deficit;
import io.kitahama.calls.Deficit.Status;
import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.ledger.MovementKind;
import io.kitahama.platform.NumberedEntity;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Objects;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/** A deficit (不足金) from its settlement until it is paid, written off or withdrawn. {@link DeficitStore} raises it. */
@Entity
@DynamicUpdate
@Table(name = "deficit")
public class CashDeficit extends NumberedEntity {

    @Column(name = "account_id")
    private AccountId account;

    private LocalDate valueDate;
    private Money amount;
    private Money paid;
    private Money swept;
    private Money writtenOff;
    private Instant dueAt;

    @Enumerated(EnumType.STRING)
    private Status status;

    /** When the deposit is next tried; null once nothing is owed. */
    @Column
    private @Nullable Instant sweepAt;

    private @Nullable Instant closedAt;

    protected CashDeficit() {}

    Money outstanding() {
        return view().outstanding();
    }

    /** Takes as much of the money as is outstanding, and returns the rest. */
    Money payFrom(Money money, Instant now) {
        Money part = money.min(outstanding());
        if (!part.isPositive()) {
            return money;
        }
        paid = paid.plus(part);
        closeIfSettled(Status.PAID, now);
        return money.minus(part);
    }

    /** What the deposit could not cover becomes a debt. */
    void sweep(Money taken, Instant now) {
        swept = swept.plus(taken);
        status = Status.DEBT;
        closeIfSettled(Status.PAID, now);
    }

    public void writeOff(Instant now) {
        writtenOff = outstanding();
        closeIfSettled(Status.WRITTEN_OFF, now);
    }

    /**
     * Lets a corrected settlement pay in place of a sweep or a write-off that was needless.
     *
     * @return how much of that is to be given back: no more than still stands
     */
    public Money replaceCover(MovementKind kind, Money needless) {
        Money part = needless.min(kind == MovementKind.WRITE_OFF ? writtenOff : swept);
        if (!part.isPositive()) {
            return Money.ZERO;
        }
        paid = paid.plus(part);
        if (kind == MovementKind.WRITE_OFF) {
            writtenOff = writtenOff.minus(part);
        } else {
            swept = swept.minus(part);
        }
        if (status == Status.WRITTEN_OFF && writtenOff.isZero()) {
            status = Status.PAID;
        }
        return part;
    }

    /** The most that a correction can take off the amount. What stays swept or written off was owed. */
    public Money reducible() {
        return outstanding().plus(paid);
    }

    /** Takes the excess off what is outstanding first, and then off what was paid. */
    public void lower(Money excess, Instant now) {
        if (excess.equals(amount)) {
            paid = Money.ZERO;
            status = Status.WITHDRAWN;
            closeIfSettled(status, now);
            return;
        }
        Money owed = outstanding();
        amount = amount.minus(excess);
        paid = paid.minus(excess.minus(owed).atLeastZero());
        closeIfSettled(owed.isPositive() ? Status.PAID : status, now);
    }

    void settleOn(LocalDate day) {
        valueDate = day;
    }

    /** The sweeps have gone back to the deposit. Margin cash that was to spare pays in their place. */
    void undoSweeps(Money spare) {
        swept = Money.ZERO;
        paid = paid.plus(spare);
    }

    /** If anything is owed, the deficit is open until that deadline, even if it had become a debt. */
    void moveDeadline(Instant deadline) {
        if (outstanding().isPositive()) {
            status = Status.OPEN;
            dueAt = deadline;
            sweepAt = deadline;
            closedAt = null;
        }
    }

    public Deficit view() {
        return new Deficit(id(), account, valueDate, amount, paid, swept, writtenOff, dueAt, status);
    }

    private void closeIfSettled(Status outcome, Instant now) {
        if (outstanding().isZero()) {
            status = outcome;
            sweepAt = null;
            closedAt = Objects.requireNonNullElse(closedAt, now);
        }
    }
}
