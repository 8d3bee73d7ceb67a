package io.kitahama.calls.demands;

import io.kitahama.calls.MarginCall;
import io.kitahama.calls.MarginCall.Status;
import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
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

/**
 * A margin call (追証) and the rules by which it changes. It changes only under its account's lock.
 *
 * <p>A single call is read and written through {@link CallRepository}. The nightly run, noon and sweeps change thousands: they
 * apply the same rules to a {@link #copyOf copy}, and hand its view to {@link CallStore#save}.
 */
@Entity
@DynamicUpdate
@Table(name = "margin_call")
public class IssuedCall extends NumberedEntity {

    @Column(name = "account_id")
    private AccountId account;

    private LocalDate tradingDay;
    private long basisId;
    private Money equity;
    private Money required;
    private Money amount;
    private Money paid;
    private Instant dueAt;

    @Enumerated(EnumType.STRING)
    private Status status;

    private Instant raisedAt;
    private @Nullable Instant closedAt;

    protected IssuedCall() {}

    private IssuedCall(MarginCall call) {
        this.account = call.account();
        this.tradingDay = call.tradingDay();
        this.basisId = call.basisId();
        this.equity = call.equity();
        this.required = call.required();
        this.amount = call.amount();
        this.paid = call.paid();
        this.dueAt = call.dueAt();
        this.status = call.status();
        this.raisedAt = call.raisedAt();
        this.closedAt = call.closedAt();
    }

    /** JPA does not know the copy, and it has no id: the store finds a call by its account and trading day. */
    public static IssuedCall copyOf(MarginCall call) {
        return new IssuedCall(call);
    }

    /** Money that comes after the deadline is counted, but no longer meets the call. */
    public IssuedCall pay(Money payment, Instant now) {
        paid = paid.plus(payment);
        boolean met = status == Status.OPEN && now.isBefore(dueAt) && !paid.isLessThan(amount);
        return met ? closeAs(Status.MET, now) : this;
    }

    /** A call that was paid in full after its old deadline is met now. */
    public IssuedCall moveDeadline(Instant deadline, Instant now) {
        dueAt = deadline;
        return pay(Money.ZERO, now);
    }

    public IssuedCall closeAs(Status outcome, Instant now) {
        status = outcome;
        closedAt = now;
        return this;
    }

    /** Notes that the call has been held against these figures, so that a repeat of the run leaves it alone. */
    public IssuedCall reviewOn(long basis) {
        basisId = basis;
        return this;
    }

    /**
     * Takes the figures of a corrected mark, and that amount. A customer who owes more than they were told, or had met
     * the call, gets the deadline that a new call would have.
     */
    public IssuedCall correct(MarginCall fresh, Money owed, Instant now) {
        Status next = statusOwing(owed);
        boolean asksMore = next == Status.OPEN && (status != Status.OPEN || amount.isLessThan(owed));
        if (asksMore && !view().isOverdueAt(now) && fresh.dueAt().isAfter(dueAt)) {
            dueAt = fresh.dueAt();
        }
        equity = fresh.equity();
        required = fresh.required();
        amount = owed;
        status = next;
        closedAt = next == Status.OPEN ? null : Objects.requireNonNullElse(closedAt, now);
        return reviewOn(fresh.basisId());
    }

    /** The most of that amount that a correction can set without asking the customer for more. */
    public Money withoutAskingMore(Money owed) {
        return switch (status) {
            case LIQUIDATED -> owed;
            case MET -> owed.min(paid);
            case OPEN, WITHDRAWN -> owed.min(amount);
        };
    }

    /** Whether it counts as met though a payment has since been taken back. */
    public boolean isNoLongerMet() {
        return status == Status.MET && paid.isLessThan(amount);
    }

    public MarginCall view() {
        return new MarginCall(
                id(), account, tradingDay, basisId, equity, required, amount, paid, dueAt, status, raisedAt, closedAt);
    }

    private Status statusOwing(Money owed) {
        if (owed.isZero()) {
            return Status.WITHDRAWN;
        }
        if (!paid.isLessThan(owed)) {
            return Status.MET;
        }
        return status == Status.LIQUIDATED ? Status.LIQUIDATED : Status.OPEN;
    }
}
