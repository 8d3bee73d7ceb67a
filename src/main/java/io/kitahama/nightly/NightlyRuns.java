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
import io.kitahama.platform.Leases;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.platform.Transactions;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;
import org.springframework.batch.core.job.JobExecution;
import org.springframework.stereotype.Service;

/** Runs, resumes and shows the nightly run. Its actions commit as they go, so call them outside any transaction. */
@Service
public class NightlyRuns {

    private static final Logger LOG = LoggerFactory.getLogger(NightlyRuns.class);
    private static final String LEASE = "nightly";
    private static final LocalDate FOREVER = LocalDate.of(9999, 12, 31);

    private final RunLog runs;
    private final RunOrder order;
    private final Stages stages;
    private final NightlyJob job;
    private final Partitions partitions;
    private final Leases leases;
    private final Duration leaseLength;
    private final AccountExceptions exceptions;
    private final Marks marks;
    private final AuditTrail trail;
    private final Transactions transactions;
    private final MeterRegistry meters;
    private final Rebooking rebooking;

    NightlyRuns(
            RunLog runs,
            RunOrder order,
            Stages stages,
            NightlyJob job,
            Partitions partitions,
            Leases leases,
            NightlySettings settings,
            AccountExceptions exceptions,
            Marks marks,
            AuditTrail trail,
            Transactions transactions,
            MeterRegistry meters,
            Rebooking rebooking) {
        this.runs = runs;
        this.order = order;
        this.stages = stages;
        this.job = job;
        this.partitions = partitions;
        this.leases = leases;
        this.leaseLength = settings.lease();
        this.exceptions = exceptions;
        this.marks = marks;
        this.trail = trail;
        this.transactions = transactions;
        this.meters = meters;
        this.rebooking = rebooking;
    }

    /**
     * Runs or resumes the day, and returns when it has completed, failed or has to wait. A completed day runs again
     * only if it has been corrected. If another instance leads the run, this one helps, and takes over if that dies.
     */
    public NightlyRun run(Actor asker, LocalDate day) {
        asker.require(Role.OPERATIONS);
        return leading(() -> lead(asker, day));
    }

    /** Does the last marked day over, as after a trade was booked to it late. Nothing is booked or called twice. */
    public NightlyRun runAgain(Actor asker, LocalDate day) {
        asker.require(Role.OPERATIONS);
        requireNotOvertaken(day);
        runs.reopen(day);
        return run(asker, day);
    }

    /** Does the step again for the one account. The exception stays open if it fails again. */
    public LeftOutAccount retry(Actor asker, long exceptionId) {
        asker.require(Role.OPERATIONS);
        return leading(() -> {
            LeftOutAccount left = exceptions.get(exceptionId);
            if (left.step().equals(Restatements.STEP)) {
                return retryCorrection(asker, left);
            }
            requireNotOvertaken(left.tradingDay());
            trail.record(asker, left.account(), Message.of("nightly.exception.retried", left.tradingDay()), null, null);
            exceptions.redo(left);
            try {
                stages.from(left.step()).forEach(stage -> redo(stage, left));
            } catch (RuntimeException failure) {
                exceptions.raise(left.tradingDay(), left.step(), left.account(), left.cause());
                throw failure;
            }
            return exceptions.get(exceptionId);
        });
    }

    /** Forgets a first run that was asked for the wrong day, so that the books can start on another. */
    public void withdraw(Actor asker, LocalDate day) {
        asker.require(Role.OPERATIONS);
        leading(() -> {
            RunLog.Entry run = runs.find(day).orElseThrow(NotFound::new);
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
        return paging.page(
                        runs.beyond(bound, paging.oldestFirst(), paging.size() + 1),
                        run -> run.day().toEpochDay())
                .map(run -> view(run, List.of()));
    }

    /** The day whose run comes next. Before the first, the last day that has closed. */
    public LocalDate nextDay() {
        return order.next().orElseGet(order::lastClosedDay);
    }

    /** What the day's run would wait for, if it were asked now. */
    public List<Message> lacking(LocalDate day) {
        return order.hasClosed(day) ? stages.lacking(day) : List.of(Message.of("nightly.lacks.close", day));
    }

    /** For the schedule: leads the day's run unless another instance does. */
    void runUnlessLed(LocalDate day) {
        leases.holding(LEASE, leaseLength, () -> lead(Actor.system(), day));
    }

    /** Waits for the lease, and helps whoever has it meanwhile. */
    <T> T leading(Supplier<T> work) {
        while (true) {
            Optional<T> result = leases.holding(LEASE, leaseLength, work);
            if (result.isPresent()) {
                return result.get();
            }
            partitions.poll();
            Leases.pause();
        }
    }

    private NightlyRun lead(Actor asker, LocalDate day) {
        order.requireTurnOf(day);
        if (!order.hasClosed(day)) {
            return new NightlyRun(day, Status.WAITING, 1, lacking(day), null, null, null, List.of(), 0);
        }
        Optional<RunLog.Entry> before = runs.find(day);
        boolean afresh = before.filter(run -> order.isCorrected(run) || (!run.isCompleted() && job.cannotResume(run)))
                .isPresent();
        if (afresh || before.filter(RunLog.Entry::isCompleted).isEmpty()) {
            attempt(transactions.get(() -> begin(asker, day, afresh)));
        }
        return find(day).orElseThrow();
    }

    private RunLog.Entry begin(Actor asker, LocalDate day, boolean afresh) {
        if (afresh) {
            runs.nextEdition(day);
            exceptions.redo(day);
        }
        trail.record(asker, Message.of("nightly.run.started", day), null, null);
        return runs.begin(day);
    }

    private void attempt(RunLog.Entry run) {
        JobExecution execution = job.run(run);
        Status status = RunProgress.status(execution.getStatus());
        String failure = status == Status.FAILED ? job.failureOf(execution) : null;
        runs.end(run, status, failure);
        for (NightlyRun.Step step : steps(List.of(execution))) {
            if (step.status() == Status.COMPLETED) {
                meters.timer("kitahama.nightly.step", "step", step.name())
                        .record(Duration.ofMillis(step.milliseconds()));
            }
        }
        LOG.atLevel(status == Status.FAILED ? Level.ERROR : Level.DEBUG).log("The run of {}: {}", run.day(), status);
    }

    /** A correction is gone through as a whole, which changes nothing for those whom it has reached. */
    private LeftOutAccount retryCorrection(Actor asker, LeftOutAccount left) {
        trail.record(asker, left.account(), Message.of("nightly.exception.retried", left.tradingDay()), null, null);
        rebooking.request(left.tradingDay());
        rebooking.finish();
        return exceptions.get(left.id());
    }

    private void redo(Stage stage, LeftOutAccount left) {
        new RangeWork(stage, left.tradingDay(), exceptions).over(AccountRange.of(left.account()), 1);
    }

    private void requireNotOvertaken(LocalDate day) {
        if (runs.find(day).filter(RunLog.Entry::isCompleted).isEmpty() || order.isOvertaken(day)) {
            throw new Refusal("DAY_OUT_OF_ORDER", "nightly.day.notLast", day);
        }
    }

    private List<NightlyRun.Step> steps(List<JobExecution> attempts) {
        return stages.inOrder().stream().map(new RunProgress(attempts)::of).toList();
    }

    private NightlyRun view(RunLog.Entry run, List<NightlyRun.Step> steps) {
        return new NightlyRun(
                run.day(),
                run.status(),
                run.edition(),
                run.status() == Status.WAITING ? stages.lacking(run.day()) : List.of(),
                run.failure(),
                run.startedAt(),
                run.endedAt(),
                steps,
                exceptions.countOpen(run.day()));
    }
}
