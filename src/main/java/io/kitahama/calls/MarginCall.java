package io.kitahama.calls;

import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.platform.Row;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Objects;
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

    static MarginCall read(Row row) {
        return new MarginCall(
                row.number("id"),
                row.account("account_id"),
                row.date("trading_day"),
                row.number("basis_id"),
                row.money("equity"),
                row.money("required"),
                row.money("amount"),
                row.money("paid"),
                row.instant("due_at"),
                row.constant("status", Status.class),
                row.instant("raised_at"),
                row.optional("closed_at", Row::instant).orElse(null));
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

    /** Money that comes after the deadline is counted, but no longer meets the call. */
    MarginCall afterPaying(Money payment, Instant now) {
        Money total = paid.plus(payment);
        boolean met = isOpen() && !isOverdueAt(now) && !total.isLessThan(amount);
        return met ? with(total, dueAt, Status.MET, now) : with(total, dueAt, status, closedAt);
    }

    MarginCall extendedTo(Instant deadline, Instant now) {
        return with(paid, deadline, status, closedAt).afterPaying(Money.ZERO, now);
    }

    MarginCall closedAs(Status outcome, Instant now) {
        return with(paid, dueAt, outcome, now);
    }

    /**
     * As a corrected mark would have had it, at that amount. A customer who owes more than they were told, or had met
     * the call, gets the deadline that a new call would have.
     */
    MarginCall corrected(MarginCall fresh, Money owed, Instant now) {
        Status next = statusOwing(owed);
        boolean asksMore = next == Status.OPEN && (!isOpen() || amount.isLessThan(owed));
        Instant deadline = asksMore && !isOverdueAt(now) && fresh.dueAt.isAfter(dueAt) ? fresh.dueAt : dueAt;
        Instant closed = next == Status.OPEN ? null : Objects.requireNonNullElse(closedAt, now);
        return new MarginCall(
                id,
                account,
                tradingDay,
                fresh.basisId,
                fresh.equity,
                fresh.required,
                owed,
                paid,
                deadline,
                next,
                raisedAt,
                closed);
    }

    /** The most that a correction can make of it without asking the customer for more. */
    Money withoutAskingMore(Money owed) {
        return switch (status) {
            case LIQUIDATED -> owed;
            case MET -> owed.min(paid);
            case OPEN, WITHDRAWN -> owed.min(amount);
        };
    }

    /** What it asked for and did not get, even if a liquidation has ended it since. */
    Money unpaid() {
        return amount.minus(paid).atLeastZero();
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

    /** Notes that a corrected mark has been looked at, and changes nothing else. */
    MarginCall reviewedOn(long basis) {
        return new MarginCall(
                id, account, tradingDay, basis, equity, required, amount, paid, dueAt, status, raisedAt, closedAt);
    }

    private MarginCall with(Money total, Instant deadline, Status state, @Nullable Instant closed) {
        return new MarginCall(
                id, account, tradingDay, basisId, equity, required, amount, total, deadline, state, raisedAt, closed);
    }
}
