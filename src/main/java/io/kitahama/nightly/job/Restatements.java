package io.kitahama.nightly.job;

import io.kitahama.calls.LateSettlements;
import io.kitahama.calls.NightlyCalls;
import io.kitahama.calls.PendingCorrection;
import io.kitahama.clearing.Reconciliation;
import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.expiry.Restatement;
import io.kitahama.ledger.Balances;
import io.kitahama.ledger.Ledger;
import io.kitahama.margin.MarginBasis;
import io.kitahama.margin.MarginRevisions;
import io.kitahama.market.Marks;
import io.kitahama.nightly.runs.LeftOutEntry;
import io.kitahama.nightly.runs.RunRepository;
import io.kitahama.nightly.runs.RunStore;
import io.kitahama.platform.Transactions;
import io.kitahama.reports.ReportRun;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/**
 * Does the nights since a corrected day over: its expiry, the settlement of that, and then each mark's figures, calls
 * and documents. An account goes through all of it in one transaction, so nobody sees it half corrected.
 */
@Component
@RequiredArgsConstructor
class Restatements implements Restatement, PendingCorrection {

    /** Accounts times nights in one transaction, so that an old correction locks nobody for longer than a fresh one. */
    private static final int NIGHTS_AT_ONCE = 2_000;

    private static final int ACCOUNTS_AT_ONCE = 1_000;

    private final RunLease lease;
    private final RunRepository runs;
    private final RunStore store;
    private final Marks marks;
    private final MarginRevisions revisions;
    private final LateSettlements settlements;
    private final NightlyCalls calls;
    private final ReportRun reports;
    private final Reconciliation reconciliation;
    private final Ledger ledger;
    private final Balances balances;
    private final Transactions transactions;

    @Override
    public void alone(Runnable work) {
        lease.lead(() -> {
            work.run();
            return true;
        });
    }

    @Override
    public void from(LocalDate day, Consumer<AccountRange> rebooking) {
        List<MarginBasis> nights = revisions.daysFrom(day).stream()
                .flatMap(marked -> marks.of(marked).stream())
                .map(revisions::correct)
                .toList();
        store.redoCorrection(day);
        NightlyStep step = NightlyStep.byAccount(
                LeftOutEntry.CORRECTION,
                (first, range) -> transactions.get(() -> {
                    ledger.lock(range);
                    rebooking.accept(range);
                    settlements.settle(day, range);
                    return restate(day, nights, range);
                }));
        int together = Math.max(1, NIGHTS_AT_ONCE / Math.max(1, nights.size()));
        for (AccountRange range : balances.ranges(ACCOUNTS_AT_ONCE)) {
            new RangeWork(step, day, store).over(range, together);
        }
        nights.stream().map(MarginBasis::tradingDay).filter(runs::hasCompleted).forEach(reconciliation::reconcile);
    }

    /** The accounts that a correction had to leave out. */
    @Override
    public Collection<AccountId> mayRelieve(Collection<AccountId> accounts) {
        return store.leftOutOfCorrections().stream().filter(accounts::contains).toList();
    }

    @Override
    public boolean isApproved() {
        return true;
    }

    /**
     * A call leaves out what earlier ones ask for, so an account that one night has touched is reviewed on each later
     * one.
     */
    private long restate(LocalDate day, List<MarginBasis> nights, AccountRange range) {
        Set<AccountId> touched = new HashSet<>();
        for (MarginBasis night : nights) {
            MarginRevisions.Revised revised = revisions.record(night, range);
            touched.addAll(revised.changed());
            boolean overtaken = !night.equals(nights.get(nights.size() - 1));
            calls.restate(night, range, revised.margins(), touched, overtaken);
            store.leaveOut(day, LeftOutEntry.CORRECTION, revised.margins().unpriced());
            reports.issue(night.tradingDay(), range);
        }
        return touched.size();
    }
}
