package io.kitahama.nightly.job;

import io.kitahama.nightly.NightlyRun;
import io.kitahama.nightly.NightlyRun.Status;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.springframework.batch.core.BatchStatus;
import org.springframework.batch.core.ExitStatus;
import org.springframework.batch.core.job.JobExecution;
import org.springframework.batch.core.listener.StepExecutionListener;
import org.springframework.batch.core.step.StepExecution;

/** What the job repository says of one edition's attempts, put as staff read it. */
public final class RunProgress {

    private static final String STARTED = "started";
    private static final String MILLISECONDS = "milliseconds";

    private final List<StepExecution> executions;

    public RunProgress(List<JobExecution> attempts) {
        this.executions = attempts.stream()
                .flatMap(attempt -> attempt.getStepExecutions().stream())
                .sorted(Comparator.comparing(StepExecution::getId))
                .toList();
    }

    public static Status status(BatchStatus status) {
        return switch (status) {
            case COMPLETED -> Status.COMPLETED;
            case STARTING, STARTED, STOPPING -> Status.RUNNING;
            case STOPPED -> Status.WAITING;
            case FAILED, ABANDONED, UNKNOWN -> Status.FAILED;
        };
    }

    public NightlyRun.Step of(NightlyStep step) {
        List<StepExecution> attempts = executions.stream()
                .filter(execution -> execution.getStepName().equals(step.name()))
                .toList();
        List<StepExecution> partitions = executions.stream()
                .filter(execution -> execution.getStepName().startsWith(step.name() + ":"))
                .toList();
        List<StepExecution> done = (step.byAccount() ? partitions : attempts)
                .stream()
                        .filter(execution -> execution.getStatus() == BatchStatus.COMPLETED)
                        .toList();
        return new NightlyRun.Step(
                step.name(),
                attempts.isEmpty()
                        ? null
                        : status(attempts.get(attempts.size() - 1).getStatus()),
                (int) partitions.stream()
                        .map(StepExecution::getStepName)
                        .distinct()
                        .count(),
                step.byAccount() ? done.size() : 0,
                done.stream().mapToLong(StepExecution::getWriteCount).sum(),
                attempts.stream().mapToLong(RunProgress::milliseconds).sum());
    }

    /** The first line of the earliest failure. A partition's says more than its step's, so it goes first. */
    Optional<String> failure() {
        return executions.stream()
                .filter(execution -> status(execution.getStatus()) == Status.FAILED)
                .min(Comparator.comparing(execution -> !execution.getStepName().contains(":")))
                .map(execution -> execution.getStepName() + ": "
                        + execution
                                .getExitStatus()
                                .getExitDescription()
                                .lines()
                                .findFirst()
                                .orElse(""));
    }

    private static long milliseconds(StepExecution execution) {
        return execution.getExecutionContext().getLong(MILLISECONDS, 0);
    }

    /** Keeps a step's time in its context, as Connector/J cuts the repository's own to seconds on MariaDB. */
    static final class Stopwatch implements StepExecutionListener {

        @Override
        public void beforeStep(StepExecution execution) {
            execution.getExecutionContext().putLong(MILLISECONDS, 0);
            execution.getExecutionContext().putLong(STARTED, System.nanoTime());
        }

        @Override
        public ExitStatus afterStep(StepExecution execution) {
            long nanos = System.nanoTime() - execution.getExecutionContext().getLong(STARTED);
            execution
                    .getExecutionContext()
                    .putLong(MILLISECONDS, Duration.ofNanos(nanos).toMillis());
            return execution.getExitStatus();
        }
    }
}
