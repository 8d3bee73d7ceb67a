package io.kitahama.calls;

import io.kitahama.access.Actor;
import io.kitahama.access.AuditTrail;
import io.kitahama.accounts.Restrictions;
import io.kitahama.accounts.SecuritiesAccounts;
import io.kitahama.calls.arrears.CallNotices;
import io.kitahama.calls.deficits.CashDeficit;
import io.kitahama.calls.deficits.CashReplay;
import io.kitahama.calls.deficits.DeficitCover;
import io.kitahama.calls.deficits.DeficitKeeper;
import io.kitahama.calls.deficits.DeficitRepository;
import io.kitahama.calls.deficits.DeficitStore;
import io.kitahama.calls.deficits.DeficitSweep;
import io.kitahama.calls.demands.CallPayments;
import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.ledger.Balances;
import io.kitahama.ledger.Book;
import io.kitahama.ledger.Cash;
import io.kitahama.ledger.CashSettled;
import io.kitahama.ledger.Entry;
import io.kitahama.ledger.Ledger;
import io.kitahama.ledger.Movement;
import io.kitahama.ledger.MovementKind;
import io.kitahama.ledger.Settlement;
import io.kitahama.market.RulesInForce;
import io.kitahama.rulebook.Rulebook;
import java.time.Clock;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/**
 * Settles what a correction has booked to a past value date. Deficits that the right value would not have caused are
 * lowered or withdrawn, and what was swept or written off for them is given back.
 */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class LateSettlements {

    private final Clock clock;
    private final RulesInForce rules;
    private final Ledger ledger;
    private final Balances balances;
    private final Settlement settlement;
    private final SecuritiesAccounts securities;
    private final Restrictions restrictions;
    private final CallNotices notices;
    private final AuditTrail trail;
    private final DeficitSweep sweep;
    private final DeficitRepository deficits;
    private final DeficitStore store;
    private final DeficitKeeper keeper;
    private final CallPayments payments;

    /** For a locked range, after that trading day has been booked anew. A repeat changes nothing. */
    @Transactional(propagation = Propagation.MANDATORY)
    public void settle(LocalDate day, AccountRange range) {
        Rulebook rulebook = rules.current();
        LocalDate today = rulebook.date(clock.instant());
        LocalDate valueDate = rulebook.settlementDay(day);
        Map<AccountId, List<Deficit>> told =
                store.since(valueDate, range).stream().collect(Collectors.groupingBy(Deficit::account));
        // A value date that is still to come has deficits if it was settled on a day that then did not open.
        LocalDate through = valueDate.isAfter(today) && !told.isEmpty() ? valueDate : today;
        Map<AccountId, Map<LocalDate, Money>> due = balances.dueThrough(through, range);
        Set<AccountId> concerned = new HashSet<>(due.keySet());
        concerned.addAll(told.keySet());
        Map<AccountId, Money> returned = new TreeMap<>();
        for (Cash cash : ledger.lock(told.keySet())) {
            AccountId account = cash.account();
            returned.put(
                    account,
                    restate(day, cash, due.getOrDefault(account, Map.of()), Objects.requireNonNull(told.get(account))));
        }
        returned.values().removeIf(Money::isZero);
        List<Cash> settled = ledger.lock(concerned).stream()
                .map(cash -> afterSettling(cash, due.getOrDefault(cash.account(), Map.of())))
                .toList();
        // Nobody can have expected a deficit that only the correction shows, so they get a whole business day.
        keeper.review(
                new CashSettled(valueDate, settled),
                rulebook.transferCutOff(rulebook.calendar().next(today)));
        settlement.settleThrough(through, range);
        returned.forEach(sweep::sweepReturned);
    }

    /** Returns what has gone back to the deposit. */
    private Money restate(LocalDate day, Cash cash, Map<LocalDate, Money> due, List<Deficit> told) {
        Rulebook rulebook = rules.current();
        LocalDate latest = rulebook.calendar().next(rules.tradingDay());
        List<Entry> entries = balances.entries(AccountRange.of(cash.account()), day, latest);
        var replay = new CashReplay(cash.marginCash(), entries, due, rulebook.zone());
        Set<Long> ids = new HashSet<>();
        told.forEach(deficit -> ids.add(deficit.id()));
        replay.needless().forEach(needless -> ids.add(needless.cover().deficitId()));
        List<CashDeficit> concerned = deficits.findByIdInOrderById(ids);
        List<Deficit> before = concerned.stream().map(CashDeficit::view).toList();
        Map<Long, CashDeficit> restated =
                concerned.stream().collect(Collectors.toMap(CashDeficit::id, deficit -> deficit));
        Money returned = Money.ZERO;
        for (CashReplay.Needless needless : replay.needless()) {
            DeficitCover cover = needless.cover();
            Money part = Objects.requireNonNull(restated.get(cover.deficitId()))
                    .replaceCover(cover.movement().kind(), needless.amount());
            if (part.isPositive()) {
                Movement back = cover.givingBack(part);
                giveBack(day, back);
                returned = returned.plus(back.changeTo(Book.DEPOSIT));
            }
        }
        lower(restated, told, replay.deficits());
        store.release(concerned);
        before.forEach(deficit -> report(
                deficit, Objects.requireNonNull(restated.get(deficit.id())).view()));
        return returned;
    }

    private void giveBack(LocalDate day, Movement movement) {
        if (movement.kind() == MovementKind.WRITE_OFF) {
            ledger.post(movement);
        } else {
            securities.move(movement);
            payments.takeBack(
                    movement.account(), day, movement.valueDate(), paidIn(movement.account(), movement.valueDate()));
        }
    }

    /** What can have paid calls on that value date: the customer's transfers into margin, and the sweeps that stand. */
    private Money paidIn(AccountId account, LocalDate valueDate) {
        return total(balances.entries(AccountRange.of(account), valueDate, valueDate).stream()
                .map(Entry::movement)
                .filter(movement -> movement.kind() == MovementKind.DEFICIT_SWEEP
                        || (movement.kind() == MovementKind.TRANSFER && movement.to() == Book.MARGIN))
                .map(movement -> movement.changeTo(Book.MARGIN))
                .toList());
    }

    /** Each value date's deficits come down to the right amount, and all of them together by no more than they are over. */
    private void lower(Map<Long, CashDeficit> restated, List<Deficit> newestFirst, Map<LocalDate, Money> right) {
        Map<LocalDate, Money> excess = new TreeMap<>();
        newestFirst.forEach(deficit -> excess.merge(deficit.valueDate(), deficit.amount(), Money::plus));
        LocalDate first = Collections.min(excess.keySet());
        right.forEach((valueDate, amount) -> excess.merge(valueDate, amount.negated(), Money::plus));
        excess.keySet().removeIf(first::isAfter);
        Money left = total(excess.values());
        for (Deficit told : newestFirst) {
            CashDeficit deficit = Objects.requireNonNull(restated.get(told.id()));
            Money part =
                    excess.getOrDefault(told.valueDate(), Money.ZERO).min(left).min(deficit.reducible());
            if (part.isPositive()) {
                deficit.lower(part, clock.instant());
                excess.merge(told.valueDate(), part, Money::minus);
                left = left.minus(part);
            }
        }
    }

    private void report(Deficit before, Deficit after) {
        if (after.equals(before)) {
            return;
        }
        notices.deficitCorrected(before, after);
        Message what =
                Message.of("calls.trail.deficitCorrected", after.valueDate().toString());
        trail.record(Actor.system(), after.account(), what, before, after);
        if (before.writtenOff().isPositive()) {
            liftRestriction(after.account());
        }
    }

    /** Lifts the restriction that a write-off imposed, once nothing is written off. What staff imposed is theirs to lift. */
    private void liftRestriction(AccountId account) {
        if (!deficits.existsByAccountAndWrittenOffNot(account, Money.ZERO)) {
            restrictions.inForce(account).stream()
                    .filter(imposed -> imposed.reason() == Restrictions.Reason.UNPAID_DEBT
                            && imposed.authorName().equals(Actor.system().name()))
                    .forEach(imposed -> restrictions.lift(Actor.system(), account, imposed.id()));
        }
    }

    private static Cash afterSettling(Cash cash, Map<LocalDate, Money> due) {
        Money amount = total(due.values());
        return new Cash(
                cash.account(),
                cash.deposit(),
                cash.reserveFund(),
                cash.marginCash().plus(amount),
                cash.unsettled().minus(amount));
    }

    private static Money total(Collection<Money> amounts) {
        return amounts.stream().reduce(Money.ZERO, Money::plus);
    }
}
