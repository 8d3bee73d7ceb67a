package io.kitahama.calls;

import io.kitahama.access.Actor;
import io.kitahama.access.AuditTrail;
import io.kitahama.accounts.Restrictions;
import io.kitahama.accounts.SecuritiesAccounts;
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
import io.kitahama.platform.Sql;
import io.kitahama.rulebook.Rulebook;
import java.time.Clock;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/**
 * Settles what a correction has booked to a past value date. Deficits that the right value would not have caused are
 * lowered or withdrawn, and what was swept or written off for them is given back.
 */
@Service
public class LateSettlements {

    private final Sql sql;
    private final Clock clock;
    private final RulesInForce rules;
    private final Ledger ledger;
    private final Balances balances;
    private final Settlement settlement;
    private final SecuritiesAccounts securities;
    private final Restrictions restrictions;
    private final Deficits deficits;
    private final MarginCalls calls;
    private final CallNotices notices;
    private final AuditTrail trail;
    private final DeficitSweep sweep;

    LateSettlements(
            Sql sql,
            Clock clock,
            RulesInForce rules,
            Ledger ledger,
            Balances balances,
            Settlement settlement,
            SecuritiesAccounts securities,
            Restrictions restrictions,
            Deficits deficits,
            MarginCalls calls,
            CallNotices notices,
            AuditTrail trail,
            DeficitSweep sweep) {
        this.sql = sql;
        this.clock = clock;
        this.rules = rules;
        this.ledger = ledger;
        this.balances = balances;
        this.settlement = settlement;
        this.securities = securities;
        this.restrictions = restrictions;
        this.deficits = deficits;
        this.calls = calls;
        this.notices = notices;
        this.trail = trail;
        this.sweep = sweep;
    }

    /** For a locked range, after that trading day has been booked anew. A repeat changes nothing. */
    @Transactional(propagation = Propagation.MANDATORY)
    public void settle(LocalDate day, AccountRange range) {
        Rulebook rulebook = rules.current();
        LocalDate today = rulebook.date(clock.instant());
        LocalDate valueDate = rulebook.settlementDay(day);
        Map<AccountId, List<Deficit>> told = deficitsSince(valueDate, range);
        // A value date that is still to come has deficits if it was settled on a day that then did not open.
        LocalDate through = valueDate.isAfter(today) && !told.isEmpty() ? valueDate : today;
        Map<AccountId, Map<LocalDate, Money>> due = due(through, range);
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
        deficits.review(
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
        Map<Long, Deficit> restated = new TreeMap<>();
        told.forEach(deficit -> restated.put(deficit.id(), deficit));
        Money returned = Money.ZERO;
        for (CashReplay.Needless needless : replay.needless()) {
            Deficit paid = restated.getOrDefault(needless.deficitId(), deficits.get(needless.deficitId()));
            Money standing = needless.movement().kind() == MovementKind.WRITE_OFF ? paid.writtenOff() : paid.swept();
            Money part = needless.amount().min(standing);
            if (part.isPositive()) {
                restated.put(paid.id(), paid.afterGivingBack(needless.movement().kind(), part));
                Movement back = needless.givingBack(part);
                giveBack(day, back);
                returned = returned.plus(back.changeTo(Book.DEPOSIT));
            }
        }
        lower(restated, told, replay.deficits());
        restated.values().forEach(this::save);
        return returned;
    }

    private void giveBack(LocalDate day, Movement movement) {
        if (movement.kind() == MovementKind.WRITE_OFF) {
            ledger.post(movement);
        } else {
            securities.move(movement);
            calls.takeBack(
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
    private static void lower(Map<Long, Deficit> restated, List<Deficit> newestFirst, Map<LocalDate, Money> right) {
        Map<LocalDate, Money> excess = new TreeMap<>();
        newestFirst.forEach(deficit -> excess.merge(deficit.valueDate(), deficit.amount(), Money::plus));
        LocalDate first = Collections.min(excess.keySet());
        right.forEach((valueDate, amount) -> excess.merge(valueDate, amount.negated(), Money::plus));
        excess.keySet().removeIf(first::isAfter);
        Money left = total(excess.values());
        for (Deficit told : newestFirst) {
            Deficit deficit = Objects.requireNonNull(restated.get(told.id()));
            Money part = excess.getOrDefault(deficit.valueDate(), Money.ZERO)
                    .min(left)
                    .min(deficit.reducible());
            if (part.isPositive()) {
                restated.put(deficit.id(), deficit.loweredBy(part));
                excess.merge(deficit.valueDate(), part, Money::minus);
                left = left.minus(part);
            }
        }
    }

    private void save(Deficit after) {
        Deficit before = deficits.get(after.id());
        if (after.equals(before)) {
            return;
        }
        deficits.save(after);
        notices.deficitCorrected(before, after);
        Message what =
                Message.of("calls.trail.deficitCorrected", after.valueDate().toString());
        trail.record(Actor.system(), after.account(), what, before, after);
        if (before.writtenOff().isPositive()) {
            liftRestriction(after.account());
        }
    }

    /** The one that a write-off imposed, once none is left. What staff imposed is theirs to lift. */
    private void liftRestriction(AccountId account) {
        if (!sql.exists("select 1 from deficit where account_id = ? and written_off > 0", account)) {
            restrictions.inForce(account).stream()
                    .filter(imposed -> imposed.reason() == Restrictions.Reason.UNPAID_DEBT
                            && imposed.authorName().equals(Actor.system().name()))
                    .forEach(imposed -> restrictions.lift(Actor.system(), account, imposed.id()));
        }
    }

    private Map<AccountId, Map<LocalDate, Money>> due(LocalDate through, AccountRange range) {
        Map<AccountId, Map<LocalDate, Money>> due = new HashMap<>();
        sql.stream(
                "select * from unsettled_cash where value_date <= ? and account_id between ? and ?",
                row -> due.computeIfAbsent(row.account("account_id"), account -> new HashMap<>())
                        .put(row.date("value_date"), row.money("amount")),
                through,
                range.first(),
                range.last());
        return due;
    }

    /** Newest first. */
    private Map<AccountId, List<Deficit>> deficitsSince(LocalDate valueDate, AccountRange range) {
        String query =
                "select * from deficit where account_id between ? and ? and value_date >= ? and status <> 'WITHDRAWN'"
                        + " order by id desc";
        return sql.list(query, Deficit::read, range.first(), range.last(), valueDate).stream()
                .collect(Collectors.groupingBy(Deficit::account));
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
