package io.kitahama.nightly;

import io.kitahama.access.Actor;
import io.kitahama.access.AuditTrail;
import io.kitahama.access.Role;
import io.kitahama.core.AccountRange;
import io.kitahama.core.Message;
import io.kitahama.core.NotFound;
import io.kitahama.core.Refusal;
import io.kitahama.expiry.Rebooking;
import io.kitahama.market.Marks;
import io.kitahama.nightly.NightlyRun.Status;
import io.kitahama.nightly.job.NightlyJob;
import io.kitahama.nightly.job.NightlyStep;
import io.kitahama.nightly.job.NightlySteps;
import io.kitahama.nightly.job.RangeWork;
import io.kitahama.nightly.job.RunLease;
import io.kitahama.nightly.job.RunProgress;
import io.kitahama.nightly.runs.LeftOutEntry;
import io.kitahama.nightly.runs.LeftOutRepository;
import io.kitahama.nightly.runs.RunEntry;
import io.kitahama.nightly.runs.RunOrder;
import io.kitahama.nightly.runs.RunRepository;
import io.kitahama.nightly.runs.RunStore;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.platform.Transactions;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;
import org.springframework.batch.core.job.JobExecution;
import org.springframework.data.domain.Limit;
import org.springframework.stereotype.Service;

/** Runs, resumes and shows the nightly run. Its actions commit as they go, so call them outside any transaction. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class NightlyRuns {

    private static final Logger LOG = LoggerFactory.getLogger(NightlyRuns.class);

    private static final LocalDate FOREVER = LocalDate.of(9999, 12, 31);

    private final RunRepository runs;
    private final RunOrder order;
    private final NightlySteps nightlySteps;
    private final NightlyJob job;
    private final Marks marks;
    private final AuditTrail trail;
    private final Transactions transactions;
    private final MeterRegistry meters;
    private final Rebooking rebooking;
    private final RunLease lease;
    private final RunStore store;
    private final LeftOutRepository leftOut;
    private final Clock clock;

    /**
     * Runs or resumes the day, and returns when it has completed, failed or has to wait. A completed day runs again
     * only if it has been corrected. If another instance leads the run, this one helps, and takes over if that dies.
     */
    public NightlyRun run(Actor asker, LocalDate day) {
        asker.require(Role.OPERATIONS);
        return lease.lead(() -> runDay(asker, day));
    }

    /** Does the last marked day over, as after a trade was booked to it late. Nothing is booked or called twice. */
    public NightlyRun runAgain(Actor asker, LocalDate day) {
        asker.require(Role.OPERATIONS);
        requireNotOvertaken(day);
        transactions.run(() -> runs.lock(day).ifPresent(RunEntry::reopen));
        return run(asker, day);
    }

    /** Does the step again for the one account. The exception stays open if it fails again. */
    public LeftOutAccount retry(Actor asker, long exceptionId) {
        asker.require(Role.OPERATIONS);
        return lease.lead(() -> {
            LeftOutAccount left = leftOut.get(exceptionId).view();
            if (left.step().equals(LeftOutEntry.CORRECTION)) {
                retryCorrection(asker, left);
            } else {
                retrySteps(asker, left);
            }
            return leftOut.get(exceptionId).view();
        });
    }

    /** Forgets a first run that was asked for the wrong day, so that the books can start on another. */
    public void withdraw(Actor asker, LocalDate day) {
        asker.require(Role.OPERATIONS);
        lease.lead(() -> {
            RunEntry run = runs.find(day).orElseThrow(NotFound::new);
            if (marks.lastPublishedDay().isPresent()) {
                throw new Refusal("DAY_OUT_OF_ORDER", "nightly.withdraw.marked");
            }
            runs.remove(day);
            trail.record(asker, Message.of("nightly.run.withdrawn", day), run.status(), null);
            return run;
        });
    }

    public Optional<NightlyRun> find(LocalDate day) {
        return runs.find(day).map(run -> view(run, steps(job.executions(run))));
    }

    /** By trading day, without their steps. */
    public Page<NightlyRun> list(Paging paging) {
        String cursor = paging.cursor();
        LocalDate bound =
                cursor == null ? null : LocalDate.ofEpochDay(Math.min(Long.parseLong(cursor), FOREVER.toEpochDay()));
        Limit limit = Limit.of(paging.size() + 1);
        List<RunEntry> found = paging.oldestFirst() ? runs.after(bound, limit) : runs.before(bound, limit);
        return paging.page(found, run -> run.day().toEpochDay()).map(run -> view(run, List.of()));
    }

    /** The day whose run comes next. Before the first, the last day that has closed. */
    public LocalDate nextDay() {
        return order.next().orElseGet(order::lastClosedDay);
    }

    /** What the day's run would wait for, if it were asked now. */
    public List<Message> lacking(LocalDate day) {
        return order.hasClosed(day) ? nightlySteps.lacking(day) : List.of(Message.of("nightly.lacks.close", day));
    }

    /** For the schedule: leads the day's run unless another instance does. */
    void runUnlessLed(LocalDate day) {
        lease.leadUnlessLed(() -> runDay(Actor.system(), day));
    }

    private NightlyRun runDay(Actor asker, LocalDate day) {
        order.requireMayRun(day);
        if (!order.hasClosed(day)) {
            return new NightlyRun(day, Status.WAITING, 1, lacking(day), null, null, null, List.of(), 0);
        }
        Optional<RunEntry> before = runs.find(day);
        boolean afresh = before.filter(run -> order.isCorrected(run) || (!run.isCompleted() && job.cannotResume(run)))
                .isPresent();
        if (afresh || before.filter(RunEntry::isCompleted).isEmpty()) {
            attempt(transactions.get(() -> begin(asker, day, afresh)));
        }
        return find(day).orElseThrow();
    }

    private RunEntry begin(Actor asker, LocalDate day, boolean afresh) {
        if (afresh) {
            runs.lock(day).ifPresent(RunEntry::nextEdition);
            store.redoRun(day);
        }
        trail.record(asker, Message.of("nightly.run.started", day), null, null);
        store.begin(day);
        return runs.find(day).orElseThrow();
    }

    private void attempt(RunEntry run) {
        JobExecution execution = job.run(run);
        Status status = RunProgress.status(execution.getStatus());
        String failure = status == Status.FAILED ? job.failureOf(execution) : null;
        transactions.run(
                () -> runs.lock(run.day()).ifPresent(stored -> stored.end(run, status, failure, clock.instant())));
        for (NightlyRun.Step step : steps(List.of(execution))) {
            if (step.status() == Status.COMPLETED) {
                meters.timer("kitahama.nightly.step", "step", step.name())
                        .record(Duration.ofMillis(step.milliseconds()));
            }
        }
        LOG.atLevel(status == Status.FAILED ? Level.ERROR : Level.DEBUG).log("The run of {}: {}", run.day(), status);
    }

    /** A correction is gone through as a whole, which changes nothing for those whom it has reached. */
    private void retryCorrection(Actor asker, LeftOutAccount left) {
        trail.record(asker, left.account(), Message.of("nightly.exception.retried", left.tradingDay()), null, null);
        rebooking.request(left.tradingDay());
        rebooking.finish();
    }

    private void retrySteps(Actor asker, LeftOutAccount left) {
        requireNotOvertaken(left.tradingDay());
        trail.record(asker, left.account(), Message.of("nightly.exception.retried", left.tradingDay()), null, null);
        transactions.run(() -> leftOut.lock(left.id()).redo());
        try {
            for (NightlyStep step : nightlySteps.from(left.step())) {
                new RangeWork(step, left.tradingDay(), store).over(AccountRange.of(left.account()), 1);
            }
        } catch (RuntimeException failure) {
            store.leaveOut(left.tradingDay(), left.step(), left.account(), left.cause());
            throw failure;
        }
    }

    private void requireNotOvertaken(LocalDate day) {
        if (!runs.hasCompleted(day) || order.isOvertaken(day)) {
            throw new Refusal("DAY_OUT_OF_ORDER", "nightly.day.notLast", day);
        }
    }

    private List<NightlyRun.Step> steps(List<JobExecution> attempts) {
        return nightlySteps.inOrder().stream()
                .map(new RunProgress(attempts)::of)
                .toList();
    }

    private NightlyRun view(RunEntry run, List<NightlyRun.Step> steps) {
        List<Message> lacking = run.status() == Status.WAITING ? nightlySteps.lacking(run.day()) : List.of();
        return run.view(lacking, steps, leftOut.countByTradingDayAndStatus(run.day(), LeftOutAccount.Status.OPEN));
    }
}
