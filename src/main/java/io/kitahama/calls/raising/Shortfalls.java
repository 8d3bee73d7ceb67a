package io.kitahama.calls.raising;

import io.kitahama.accounts.Accounts;
import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.core.Money;
import io.kitahama.ledger.Balances;
import io.kitahama.ledger.Book;
import io.kitahama.ledger.Cash;
import io.kitahama.ledger.Entry;
import io.kitahama.ledger.Movement;
import io.kitahama.ledger.MovementKind;
import io.kitahama.margin.DailyMargin;
import io.kitahama.margin.DailyMargins;
import io.kitahama.margin.MarginBasis;
import io.kitahama.market.RulesInForce;
import io.kitahama.positions.Positions;
import io.kitahama.rulebook.Rulebook;
import java.time.Clock;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/** Finds whom a mark leaves short, and what they have transferred since. */
@Component
@RequiredArgsConstructor
public class Shortfalls {

    private final Clock clock;
    private final RulesInForce rules;
    private final Accounts accounts;
    private final Balances balances;
    private final Positions positions;
    private final DailyMargins dailyMargins;

    /**
     * The customers who are below maintenance at that day's mark, once what they have withdrawn is taken off. One who held nothing
     * has a deficit instead: there is nothing to margin.
     */
    public Set<AccountId> in(LocalDate day, Collection<DailyMargin> margins, Map<AccountId, Money> withdrawn) {
        Set<AccountId> below = new HashSet<>();
        Set<AccountId> empty = new HashSet<>();
        for (DailyMargin figures : margins) {
            Money gone = withdrawn.getOrDefault(figures.account(), Money.ZERO);
            if (figures.equity().minus(gone).isLessThan(figures.maintenance())) {
                below.add(figures.account());
                if (figures.risk().isZero() && figures.netOptionValue().isZero()) {
                    empty.add(figures.account());
                }
            }
        }
        // Long and short lots of one series also add up to no risk.
        empty.removeAll(positions.holdersAtEndOf(day, empty));
        below.removeAll(empty);
        return customersAmong(below);
    }

    /**
     * How much of what each account has withdrawn since the cut-off counts in the call. One who has closed positions
     * before a late run may take out what that freed, so it counts only as far as the account is short as it stands.
     */
    public Map<AccountId, Money> countedWithdrawals(
            MarginBasis basis,
            List<Cash> locked,
            Map<AccountId, DailyMargin> atMark,
            Map<AccountId, CallHistory> histories) {
        Map<AccountId, Money> counted = new HashMap<>();
        histories.forEach((account, history) -> counted.put(account, history.withdrawn()));
        counted.values().removeIf(Money::isZero);
        List<Cash> withdrawers = locked.stream()
                .filter(cash -> counted.containsKey(cash.account()))
                .toList();
        if (withdrawers.isEmpty()) {
            return counted;
        }
        for (DailyMargin now : dailyMargins.workOutAsTheyStand(basis, withdrawers)) {
            DailyMargin then = atMark.get(now.account());
            Money paidSince =
                    Objects.requireNonNull(histories.get(now.account())).paidSinceTheMark();
            Money worse = now.shortfall().plus(paidSince).minus(then == null ? Money.ZERO : then.shortfall());
            counted.merge(now.account(), worse.atLeastZero(), Money::min);
        }
        return counted;
    }

    /** For a mark that has been overtaken: what each account had withdrawn between the cut-off and its call. */
    public Map<AccountId, Money> withdrawnBeforeTheirCalls(
            LocalDate day, AccountRange range, Map<AccountId, CallHistory> histories) {
        LocalDate next = rules.current().calendar().next(day);
        Map<AccountId, Money> withdrawn = new HashMap<>();
        for (Entry entry : balances.entries(range, next, next)) {
            Movement movement = entry.movement();
            boolean beforeTheCall = Optional.ofNullable(histories.get(movement.account()))
                    .flatMap(CallHistory::ownCall)
                    .filter(call -> entry.postedAt().isBefore(call.raisedAt()))
                    .isPresent();
            if (beforeTheCall && movement.kind() == MovementKind.TRANSFER) {
                withdrawn.merge(movement.account(), movement.changeTo(Book.DEPOSIT), Money::plus);
            }
        }
        withdrawn.values().removeIf(amount -> !amount.isPositive());
        return withdrawn;
    }

    public Set<AccountId> withoutPositions(Collection<AccountId> candidates) {
        Set<AccountId> empty = new HashSet<>(candidates);
        positions.lots(candidates).forEach(lot -> empty.remove(lot.account()));
        return empty;
    }

    /** Leaves out the firm's own account, which owes the firm nothing. */
    public Set<AccountId> customersAmong(Collection<AccountId> candidates) {
        Set<AccountId> customers = new HashSet<>(candidates);
        accounts.houseAmong(candidates).forEach(customers::remove);
        return customers;
    }

    /** What came from the deposit into margin, net, with a value date after that day. */
    public Map<AccountId, Money> transfersAfter(LocalDate day, AccountRange range) {
        Rulebook rulebook = rules.current();
        LocalDate latest = rulebook.valueDate(clock.instant());
        Map<AccountId, Money> net = new HashMap<>();
        for (LocalDate later = rulebook.calendar().next(day);
                !later.isAfter(latest);
                later = rulebook.calendar().next(later)) {
            for (Entry entry : balances.entries(range, later, later)) {
                Movement movement = entry.movement();
                if (movement.kind() == MovementKind.TRANSFER || movement.kind() == MovementKind.DEFICIT_SWEEP) {
                    net.merge(movement.account(), movement.changeTo(Book.MARGIN), Money::plus);
                }
            }
        }
        return net;
    }
}
