package io.kitahama.expiry.instructions;

import io.kitahama.core.AccountId;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.expiry.ExerciseAction;
import io.kitahama.expiry.ExerciseInstruction;
import io.kitahama.expiry.ExerciseInstruction.Status;
import io.kitahama.expiry.InstructionWindow;
import io.kitahama.platform.NumberedEntity;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.time.Instant;
import java.time.LocalDate;
import org.hibernate.annotations.DynamicUpdate;

/** An instruction as it is kept. To change one, the caller locks its account. */
@Entity
@DynamicUpdate
@Table(name = "exercise_instruction")
public class StoredInstruction extends NumberedEntity {

    private long accountId;
    private Series series;

    @Enumerated(EnumType.STRING)
    private ExerciseAction action;

    private long quantity;
    private long closing;
    private LocalDate exerciseDay;
    private boolean early;
    private Instant deadline;
    private boolean forced;

    @Enumerated(EnumType.STRING)
    private Status status = Status.PENDING;

    private Instant givenAt;

    protected StoredInstruction() {}

    StoredInstruction(
            AccountId account,
            Series series,
            long quantity,
            long closing,
            InstructionWindow window,
            boolean forced,
            Instant now) {
        this.accountId = account.value();
        this.series = series;
        this.action = window.action();
        this.quantity = quantity;
        this.closing = closing;
        this.exerciseDay = window.day();
        this.early = window.early();
        this.deadline = window.deadline();
        this.forced = forced;
        this.givenAt = now;
    }

    /** Says whether it did: withdrawing again changes nothing. */
    boolean withdraw(Instant now) {
        if (status == Status.WITHDRAWN) {
            return false;
        }
        if (forced) {
            throw new Refusal("EXERCISE_NOT_PERMITTED", "expiry.withdraw.forced");
        }
        if (!view().withdrawableAt(now)) {
            throw new Refusal("DEADLINE_PASSED", "expiry.withdraw.late");
        }
        status = Status.WITHDRAWN;
        return true;
    }

    /** A liquidation cancels what the customer could still withdraw, but for an offset, which reserves no lots. */
    public boolean isCancellableAt(Instant now) {
        return action != ExerciseAction.OFFSET && view().withdrawableAt(now);
    }

    void end(Status outcome) {
        status = outcome;
    }

    /** Some of its options were taken away. Returns how many futures it still closes. */
    long cutDownTo(long contracts) {
        quantity = contracts;
        closing = Math.min(closing, contracts);
        return closing;
    }

    public void moveTo(LocalDate day, boolean beforeExpiry, Instant newDeadline) {
        exerciseDay = day;
        early = beforeExpiry;
        deadline = newDeadline;
    }

    public ExerciseInstruction view() {
        return new ExerciseInstruction(
                id(),
                new AccountId(accountId),
                series,
                action,
                quantity,
                closing,
                exerciseDay,
                early,
                deadline,
                forced,
                status,
                givenAt);
    }
}
