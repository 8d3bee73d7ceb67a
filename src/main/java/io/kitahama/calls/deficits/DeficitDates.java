package io.kitahama.calls.deficits;

import io.kitahama.accounts.SecuritiesAccounts;
import io.kitahama.calls.Deficit;
import io.kitahama.calls.arrears.CallNotices;
import io.kitahama.calls.demands.PaymentStore;
import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.ledger.Balances;
import io.kitahama.ledger.Entry;
import io.kitahama.ledger.Ledger;
import io.kitahama.ledger.MovementKind;
import io.kitahama.ledger.Settlement;
import io.kitahama.market.CalendarFollower;
import io.kitahama.market.CalendarShift;
import io.kitahama.rulebook.Rulebook;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import lombok.RequiredArgsConstructor;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** Moves the deadlines of deficits with the calendar, and gives back what was swept on a day that then did not open. */
@Component
@Order(51)
@RequiredArgsConstructor
class DeficitDates implements CalendarFollower {

    private final Ledger ledger;
    private final Settlement settlement;
    private final SecuritiesAccounts securities;
    private final Balances balances;
    private final DeficitRepository deficits;
    private final DeficitStore store;
    private final DeficitKeeper keeper;
    private final PaymentStore payments;
    private final CallNotices notices;

    @Override
    public List<Message> foresee(CalendarShift shift) {
        long moving = recent(shift).stream()
                .filter(deficit -> isOwed(deficit) && !deadline(deficit, shift).equals(deficit.dueAt()))
                .count();
        return moving == 0 ? List.of() : List.of(Message.of("calls.calendar.deficits", moving));
    }

    @Override
    public void follow(CalendarShift shift) {
        if (!shift.movesDays()) {
            return;
        }
        for (Deficit before : recent(shift)) {
            CashDeficit deficit = deficits.lock(before.id());
            deficit.settleOn(shift.settlement(before.valueDate()));
            Instant dueAt = deadline(before, shift);
            if (isOwed(before) && !dueAt.equals(before.dueAt())) {
                Money returned = giveBack(deficit, before, shift);
                deficit.moveDeadline(dueAt);
                notices.deficitMoved(deficit.view(), returned, shift.after());
            }
            store.release(List.of(deficit));
        }
        // An older debt is tried at every cut-off.
        deficits.moveSweepsOfDebts(shift.now(), keeper.nextCutOff(shift.now()));
        if (!shift.reopened().isEmpty()) {
            settleReopenedDays(shift);
        }
    }

    private List<Deficit> recent(CalendarShift shift) {
        if (!shift.movesDays()) {
            return List.of();
        }
        Instant since = shift.firstDay().atStartOfDay(shift.after().zone()).toInstant();
        return deficits.findByDueAtGreaterThanEqualOrderById(since);
    }

    /** Unpaid, or paid only by a sweep. */
    private static boolean isOwed(Deficit deficit) {
        return deficit.status() != Deficit.Status.WRITTEN_OFF
                && deficit.status() != Deficit.Status.WITHDRAWN
                && deficit.paid().isLessThan(deficit.amount());
    }

    /** A closed day moves it to the next cut-off. A reopened day moves it back only as far as leaves time to pay. */
    private static Instant deadline(Deficit deficit, CalendarShift shift) {
        Rulebook rulebook = shift.after();
        Instant usual = rulebook.transferCutOff(shift.settlement(deficit.valueDate()));
        if (usual.isAfter(deficit.dueAt()) || shift.closed().contains(rulebook.date(deficit.dueAt()))) {
            Instant moved = rulebook.transferCutOff(rulebook.calendar().onOrAfter(rulebook.date(deficit.dueAt())));
            Instant next =
                    rulebook.transferCutOff(rulebook.valueDate(shift.now().plusSeconds(1)));
            return Collections.max(List.of(usual, moved, next));
        }
        Instant fair = Collections.max(List.of(usual, rulebook.transferCutOff(shift.firstFairDay())));
        return !shift.reopened().isEmpty() && fair.isBefore(deficit.dueAt()) ? fair : deficit.dueAt();
    }

    /**
     * Returns what has gone back to the deposit. Money that has counted toward a margin call stays: without it the
     * customer could be liquidated.
     */
    private Money giveBack(CashDeficit deficit, Deficit before, CalendarShift shift) {
        AccountId account = before.account();
        if (before.swept().isZero() || payments.anySince(account, before.dueAt())) {
            return Money.ZERO;
        }
        Money spare = ledger.lock(account).marginCash().atLeastZero().min(before.swept());
        List<Entry> entries = balances.entries(AccountRange.of(account), shift.firstTradingDay(), shift.firstFairDay());
        for (DeficitCover cover : DeficitCover.among(entries)) {
            boolean itsSweep =
                    cover.deficitId() == before.id() && cover.movement().kind() == MovementKind.DEFICIT_SWEEP;
            if (itsSweep && cover.standing().isPositive()) {
                securities.move(cover.givingBack(cover.standing()));
            }
        }
        deficit.undoSweeps(spare);
        return before.swept();
    }

    /** A day that has been reopened may already have begun. Its cash settles now, and its deficits get a whole day. */
    private void settleReopenedDays(CalendarShift shift) {
        long last = deficits.lastId();
        settlement.settleThrough(shift.today(), AccountRange.ALL);
        Instant fair = shift.after().transferCutOff(shift.firstFairDay());
        List<CashDeficit> raised = deficits.findByIdGreaterThanAndDueAtLessThan(last, fair);
        raised.forEach(deficit -> deficit.moveDeadline(fair));
        store.release(raised);
        raised.forEach(deficit -> notices.deficitMoved(deficit.view(), Money.ZERO, shift.after()));
    }
}
