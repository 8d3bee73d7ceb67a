package io.kitahama.simulation.broker;

import io.kitahama.assignment.Assignments;
import io.kitahama.calls.MarginCall;
import io.kitahama.calls.MarginCalls;
import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.expiry.Declaration;
import io.kitahama.expiry.Declarations;
import io.kitahama.ledger.Audit;
import io.kitahama.ledger.Balances;
import io.kitahama.ledger.Cash;
import io.kitahama.liquidation.Liquidation;
import io.kitahama.liquidation.Liquidations;
import io.kitahama.market.Marks;
import io.kitahama.market.RulesInForce;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.positions.Lot;
import io.kitahama.positions.Positions;
import io.kitahama.risk.SettlementPrices;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.simulation.DayTally;
import io.kitahama.simulation.customers.ServiceCounter;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Reads from the books what a replayed day came to. */
@Simulated
public class ReplayBooks {

    private static final MarginCalls.Filter OPEN = new MarginCalls.Filter(MarginCall.Status.OPEN, null, null, null);
    private static final int ACCOUNTS_AT_A_TIME = 10_000;

    private final MarginCalls calls;
    private final Declarations declarations;
    private final Assignments assignments;
    private final Balances balances;
    private final Audit audit;
    private final Positions positions;
    private final Marks marks;
    private final RulesInForce rules;
    private final Liquidations liquidations;

    ReplayBooks(
            MarginCalls calls,
            Declarations declarations,
            Assignments assignments,
            Balances balances,
            Audit audit,
            Positions positions,
            Marks marks,
            RulesInForce rules,
            Liquidations liquidations) {
        this.calls = calls;
        this.declarations = declarations;
        this.assignments = assignments;
        this.balances = balances;
        this.audit = audit;
        this.positions = positions;
        this.marks = marks;
        this.rules = rules;
        this.liquidations = liquidations;
    }

    public boolean areEmpty() {
        return balances.ranges(Integer.MAX_VALUE).isEmpty();
    }

    public List<AccountId> accounts() {
        return balances.of(AccountRange.ALL).stream().map(Cash::account).toList();
    }

    /** By account, so that what follows does not depend on the order in which partitions ran. */
    public List<MarginCall> openCalls() {
        var paging = new Paging(null, Paging.LARGEST_SIZE, true);
        Page<MarginCall> page = calls.list(OPEN, paging);
        List<MarginCall> open = new ArrayList<>(page.items());
        while (page.next() != null) {
            page = calls.list(OPEN, paging.after(page.next()));
            open.addAll(page.items());
        }
        open.sort(Comparator.comparing(MarginCall::account));
        return open;
    }

    public DayTally tally(
            LocalDate day, int accounts, ServiceCounter.Activity activity, List<MarginCall> openLastNight) {
        long liquidated = openLastNight.stream()
                .filter(call -> calls.get(call.id()).status() == MarginCall.Status.LIQUIDATED)
                .map(MarginCall::account)
                .distinct()
                .count();
        Debts debts = debts();
        return new DayTally(
                day,
                accounts,
                activity.orders(),
                activity.refused(),
                calls.countRaisedOn(day),
                liquidated,
                declarations.of(day).stream().mapToLong(Declaration::exercised).sum(),
                assignments.contractsAssigned(day),
                audit.trialBalance(),
                debts.total(),
                debts.largest(),
                lossCuts(day));
    }

    private long lossCuts(LocalDate day) {
        Rulebook rulebook = rules.current();
        return liquidations.countStartedAfter(
                rulebook.dayClose(rulebook.calendar().previous(day)), Liquidation.Cause.LOSS_CUT);
    }

    /** From the current balances, so that money withdrawn after the cut-off counts although it is dated tomorrow. */
    private Debts debts() {
        SettlementPrices prices = marks.last().orElseThrow().snapshot().prices();
        Debts debts = Debts.NONE;
        for (AccountRange range : balances.ranges(ACCOUNTS_AT_A_TIME)) {
            List<Lot> lots = new ArrayList<>();
            positions.stream(range, lots::add);
            debts = debts.plus(Debts.of(balances.of(range), lots, prices, rules.current()));
        }
        return debts;
    }
}
