package io.kitahama.calls;

import io.kitahama.accounts.Accounts;
import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.core.Money;
import io.kitahama.ledger.Balances;
import io.kitahama.ledger.Book;
import io.kitahama.ledger.Entry;
import io.kitahama.ledger.Movement;
import io.kitahama.ledger.MovementKind;
import io.kitahama.margin.DailyMargin;
import io.kitahama.market.RulesInForce;
import io.kitahama.positions.Lot;
import io.kitahama.positions.Positions;
import io.kitahama.rulebook.Rulebook;
import java.time.Clock;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.stereotype.Component;

/** Finds whom a mark leaves short, and what they have transferred since. */
@Component
class Shortfalls {

    private final Clock clock;
    private final RulesInForce rules;
    private final Accounts accounts;
    private final Balances balances;
    private final Positions positions;

    Shortfalls(Clock clock, RulesInForce rules, Accounts accounts, Balances balances, Positions positions) {
        this.clock = clock;
        this.rules = rules;
        this.accounts = accounts;
        this.balances = balances;
        this.positions = positions;
    }

    /**
     * The customers who are below maintenance at that day's mark, or would be without those sums. One who held nothing
     * has a deficit instead: there is nothing to margin.
     */
    Set<AccountId> in(LocalDate day, Collection<DailyMargin> margins, Map<AccountId, Money> withdrawn) {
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

    /** Those who hold any lot now. */
    Set<AccountId> holdersAmong(Collection<AccountId> candidates) {
        return positions.lots(candidates).stream().map(Lot::account).collect(Collectors.toSet());
    }

    /** Leaves out the firm's own account, which owes the firm nothing. */
    Set<AccountId> customersAmong(Collection<AccountId> candidates) {
        Set<AccountId> customers = new HashSet<>(candidates);
        accounts.houseAmong(candidates).forEach(customers::remove);
        return customers;
    }

    /** What came from the deposit into margin, net, with a value date after that day. */
    Map<AccountId, Money> transfersAfter(LocalDate day, AccountRange range) {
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
