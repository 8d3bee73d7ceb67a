package io.kitahama.nightly;

import io.kitahama.assignment.ExpiryRun;
import io.kitahama.calls.NightlyCalls;
import io.kitahama.clearing.Reconciliation;
import io.kitahama.core.AccountRange;
import io.kitahama.core.Message;
import io.kitahama.ledger.Settlement;
import io.kitahama.margin.DailyMargins;
import io.kitahama.margin.MarginBasis;
import io.kitahama.margin.MarginRevisions;
import io.kitahama.margin.RangeMargins;
import io.kitahama.market.Mark;
import io.kitahama.market.Marks;
import io.kitahama.market.Snapshot;
import io.kitahama.orders.OrderSchedule;
import io.kitahama.platform.Transactions;
import io.kitahama.reports.ReportRun;
import io.kitahama.reports.ReportsAfterClosure;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import org.springframework.stereotype.Component;

/** What the night does, in order. The rules are the other modules'; this only calls them. */
@Component
class Stages {

    private static final String MARGIN = "margin";

    private final PriceChecks prices;
    private final Marks marks;
    private final DailyMargins margins;
    private final MarginRevisions revisions;
    private final NightlyCalls calls;
    private final RunLog runs;
    private final AccountExceptions exceptions;
    private final Transactions transactions;
    private final List<Stage> inOrder;

    Stages(
            Settlement settlement,
            ExpiryRun expiry,
            OrderSchedule orders,
            Reconciliation reconciliation,
            ReportRun reports,
            ReportsAfterClosure earlierReports,
            PriceChecks prices,
            Marks marks,
            DailyMargins margins,
            MarginRevisions revisions,
            NightlyCalls calls,
            RunLog runs,
            AccountExceptions exceptions,
            Transactions transactions) {
        this.prices = prices;
        this.marks = marks;
        this.margins = margins;
        this.revisions = revisions;
        this.calls = calls;
        this.runs = runs;
        this.exceptions = exceptions;
        this.transactions = transactions;
        this.inOrder = List.of(
                Stage.byAccount("settle", settlement::settleThrough),
                Stage.once("draw", expiry::draw).waitingFor(expiry::lacking),
                Stage.byAccount("expire", expiry::settle),
                Stage.once("mark", this::mark).waitingFor(prices::lacking),
                Stage.byAccount(MARGIN, this::marginAndCalls),
                Stage.once("orders", orders::endOfDay),
                Stage.once("reconcile", reconciliation::reconcile),
                Stage.byAccount(
                        "reports",
                        (day, range) -> earlierReports.issue(day, range)
                                + reissue(reports, expiry.earlierDays(day), range)
                                + reports.issue(day, range)));
    }

    List<Stage> inOrder() {
        return inOrder;
    }

    /** What has to be done again for an account that this stage left out: it, and those after it. */
    List<Stage> from(String name) {
        return inOrder.stream()
                .dropWhile(stage -> !stage.name().equals(name))
                .filter(Stage::byAccount)
                .toList();
    }

    /** Everything at once, so that staff need not find it out step by step. */
    List<Message> lacking(LocalDate day) {
        return inOrder.stream()
                .flatMap(stage -> stage.lacks().apply(day).stream())
                .distinct()
                .toList();
    }

    /** What a run adds to an expiry that has been marked goes to that day's documents. */
    private long reissue(ReportRun reports, Set<LocalDate> days, AccountRange range) {
        return days.stream()
                .filter(day -> marks.of(day).isPresent())
                .mapToLong(day -> reports.issue(day, range))
                .sum();
    }

    private long mark(LocalDate day) {
        Snapshot snapshot = prices.passed(day);
        transactions.run(() -> {
            Mark mark = marks.publish(snapshot);
            if (runs.marked(day, snapshot.id())) {
                revise(mark);
            }
        });
        return snapshot.series().size();
    }

    /** Corrected prices meet the multipliers of the night that they should have come on. */
    private void revise(Mark mark) {
        if (margins.basisOf(mark.tradingDay())
                .filter(last -> last.snapshotId() != mark.snapshot().id())
                .isPresent()) {
            revisions.correct(mark);
        } else {
            margins.revise(mark);
        }
    }

    private long marginAndCalls(LocalDate day, AccountRange range) {
        MarginBasis basis = margins.basisOf(day).orElseThrow();
        return transactions.get(() -> {
            RangeMargins figures = basis.revision() == 1
                    ? margins.record(basis, range)
                    : revisions.record(basis, range).margins();
            calls.raise(basis, range, figures);
            exceptions.raise(day, MARGIN, figures.unpriced());
            return (long) figures.figures().size();
        });
    }
}
