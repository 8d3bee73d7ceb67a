package io.kitahama.nightly.job;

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
import io.kitahama.nightly.prices.PriceScreening;
import io.kitahama.nightly.runs.RunRepository;
import io.kitahama.nightly.runs.RunStore;
import io.kitahama.orders.OrderSchedule;
import io.kitahama.platform.Transactions;
import io.kitahama.reports.ReportRun;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import org.springframework.stereotype.Component;

/** What the night does, in order. The rules are the other modules'; this only calls them. */
@Component
public class NightlySteps {

    private static final String MARGIN = "margin";

    private final PriceScreening prices;
    private final Marks marks;
    private final DailyMargins margins;
    private final MarginRevisions revisions;
    private final NightlyCalls calls;
    private final RunRepository runs;
    private final RunStore store;
    private final Transactions transactions;
    private final List<NightlyStep> inOrder;

    NightlySteps(
            Settlement settlement,
            ExpiryRun expiry,
            OrderSchedule orders,
            Reconciliation reconciliation,
            ReportRun reports,
            PriceScreening prices,
            Marks marks,
            DailyMargins margins,
            MarginRevisions revisions,
            NightlyCalls calls,
            RunRepository runs,
            RunStore store,
            Transactions transactions) {
        this.prices = prices;
        this.marks = marks;
        this.margins = margins;
        this.revisions = revisions;
        this.calls = calls;
        this.runs = runs;
        this.store = store;
        this.transactions = transactions;
        this.inOrder = List.of(
                NightlyStep.byAccount("settle", settlement::settleThrough),
                NightlyStep.once("draw", expiry::draw).waitingFor(expiry::lacking),
                NightlyStep.byAccount("expire", expiry::settle),
                NightlyStep.once("mark", this::mark).waitingFor(prices::lacking),
                NightlyStep.byAccount(MARGIN, this::marginAndCalls),
                NightlyStep.once("orders", orders::endOfDay),
                NightlyStep.once("reconcile", reconciliation::reconcile),
                NightlyStep.byAccount(
                        "reports",
                        (day, range) -> reports.issueAfterClosure(day, range)
                                + reissue(reports, expiry.earlierDays(day), range)
                                + reports.issue(day, range)));
    }

    public List<NightlyStep> inOrder() {
        return inOrder;
    }

    /** What has to be done again for an account that this step left out: it, and those after it. */
    public List<NightlyStep> from(String name) {
        return inOrder.stream()
                .dropWhile(step -> !step.name().equals(name))
                .filter(NightlyStep::byAccount)
                .toList();
    }

    /** Everything at once, so that staff need not find it out step by step. */
    public List<Message> lacking(LocalDate day) {
        return inOrder.stream()
                .flatMap(step -> step.lacks().apply(day).stream())
                .distinct()
                .toList();
    }

    /** Issues an earlier day's documents again, if the run has booked more of that day's expiry. */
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
            if (runs.lock(day).map(run -> run.markBy(snapshot.id())).orElse(false)) {
                revise(mark);
            }
        });
        return snapshot.series().size();
    }

    /** Corrected prices are margined with the multipliers that were in force on the night itself. */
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
            store.leaveOut(day, MARGIN, figures.unpriced());
            return (long) figures.figures().size();
        });
    }
}
