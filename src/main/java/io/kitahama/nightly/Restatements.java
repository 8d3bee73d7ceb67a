package io.kitahama.nightly;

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
import io.kitahama.platform.Transactions;
import io.kitahama.reports.ReportRun;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.springframework.stereotype.Component;

/**
 * Does the nights since a corrected day over: its expiry, the settlement of that, and then each mark's figures, calls
 * and documents. An account goes through all of it in one transaction, so nobody sees it half corrected.
 */
@Component
class Restatements implements Restatement, PendingCorrection {

    /** Under this name an account that cannot be corrected is put before staff. */
    static final String STEP = "correction";

    /** Accounts times nights in one transaction, so that an old correction locks nobody for longer than a fresh one. */
    private static final int NIGHTS_AT_ONCE = 2_000;

    private static final int ACCOUNTS_AT_ONCE = 1_000;

    private final NightlyRuns nightly;
    private final RunLog runs;
    private final AccountExceptions exceptions;
    private final Marks marks;
    private final MarginRevisions revisions;
    private final LateSettlements settlements;
    private final NightlyCalls calls;
    private final ReportRun reports;
    private final Reconciliation reconciliation;
    private final Ledger ledger;
    private final Balances balances;
    private final Transactions transactions;

    Restatements(
            NightlyRuns nightly,
            RunLog runs,
            AccountExceptions exceptions,
            Marks marks,
            MarginRevisions revisions,
            LateSettlements settlements,
            NightlyCalls calls,
            ReportRun reports,
            Reconciliation reconciliation,
            Ledger ledger,
            Balances balances,
            Transactions transactions) {
        this.nightly = nightly;
        this.runs = runs;
        this.exceptions = exceptions;
        this.marks = marks;
        this.revisions = revisions;
        this.settlements = settlements;
        this.calls = calls;
        this.reports = reports;
        this.reconciliation = reconciliation;
        this.ledger = ledger;
        this.balances = balances;
        this.transactions = transactions;
    }

    @Override
    public void alone(Runnable work) {
        nightly.leading(() -> {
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
        exceptions.redoCorrection(day);
        Stage stage = Stage.byAccount(
                STEP,
                (first, range) -> transactions.get(() -> {
                    ledger.lock(range);
                    rebooking.accept(range);
                    settlements.settle(day, range);
                    return restate(day, nights, range);
                }));
        int together = Math.max(1, NIGHTS_AT_ONCE / Math.max(1, nights.size()));
        for (AccountRange range : balances.ranges(ACCOUNTS_AT_ONCE)) {
            new RangeWork(stage, day, exceptions).over(range, together);
        }
        nights.stream()
                .map(MarginBasis::tradingDay)
                .filter(marked ->
                        runs.find(marked).filter(RunLog.Entry::isCompleted).isPresent())
                .forEach(reconciliation::reconcile);
    }

    /** The accounts that a correction had to leave out. */
    @Override
    public Collection<AccountId> mayRelieve(Collection<AccountId> accounts) {
        return exceptions.leftOutOf(STEP).stream().filter(accounts::contains).toList();
    }

    @Override
    public boolean isApproved() {
        return true;
    }

    /** A call leaves out what earlier ones ask for, so an account that one night has touched is reviewed on each later one. */
    private long restate(LocalDate day, List<MarginBasis> nights, AccountRange range) {
        Set<AccountId> touched = new HashSet<>();
        for (MarginBasis night : nights) {
            MarginRevisions.Revised revised = revisions.record(night, range);
            touched.addAll(revised.changed());
            boolean overtaken = !night.equals(nights.get(nights.size() - 1));
            calls.restate(night, range, revised.margins(), touched, overtaken);
            exceptions.raise(day, STEP, revised.margins().unpriced());
            reports.issue(night.tradingDay(), range);
        }
        return touched.size();
    }
}
