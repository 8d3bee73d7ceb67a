package io.kitahama.nightly.job;

import io.kitahama.core.AccountRange;
import io.kitahama.ledger.Balances;
import io.kitahama.nightly.runs.NightlySettings;
import io.kitahama.nightly.runs.RunEntry;
import io.kitahama.nightly.runs.RunStore;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.springframework.batch.core.BatchStatus;
import org.springframework.batch.core.job.Job;
import org.springframework.batch.core.job.JobExecution;
import org.springframework.batch.core.job.JobExecutionException;
import org.springframework.batch.core.job.JobInstance;
import org.springframework.batch.core.job.SimpleJob;
import org.springframework.batch.core.job.parameters.JobParameters;
import org.springframework.batch.core.job.parameters.JobParametersBuilder;
import org.springframework.batch.core.launch.JobOperator;
import org.springframework.batch.core.repository.JobRepository;
import org.springframework.batch.core.step.AbstractStep;
import org.springframework.batch.core.step.Step;
import org.springframework.batch.core.step.StepExecution;
import org.springframework.batch.core.step.builder.StepBuilder;
import org.springframework.batch.infrastructure.item.ExecutionContext;
import org.springframework.stereotype.Component;

/** The {@link NightlySteps} as a Spring Batch job. A job instance is one edition of one trading day. */
@Component
public class NightlyJob {

    private static final String NAME = "nightly";
    private static final String DAY = "tradingDay";
    private static final String FIRST = "first";
    private static final String LAST = "last";

    private final JobRepository repository;
    private final JobOperator operator;
    private final Partitions partitions;
    private final Balances balances;
    private final RunStore store;
    private final MeterRegistry meters;
    private final NightlySettings settings;
    private final Job job;
    private final PartitionStore partitionStore;

    NightlyJob(
            NightlySteps steps,
            JobRepository repository,
            JobOperator operator,
            Partitions partitions,
            Balances balances,
            RunStore store,
            MeterRegistry meters,
            NightlySettings settings,
            PartitionStore partitionStore) {
        this.repository = repository;
        this.operator = operator;
        this.partitions = partitions;
        this.balances = balances;
        this.store = store;
        this.meters = meters;
        this.settings = settings;
        var sequence = new SimpleJob(NAME);
        sequence.setJobRepository(repository);
        steps.inOrder().forEach(step -> sequence.addStep(step.byAccount() ? partitioned(step) : whole(step)));
        this.job = sequence;
        this.partitionStore = partitionStore;
    }

    /** Starts the edition, or goes on from where it stopped. The caller holds the run's lease. */
    public JobExecution run(RunEntry run) {
        // An execution that still counts as running has died, or its process would hold the lease.
        repository.findRunningJobExecutions(NAME).forEach(operator::recover);
        partitionStore.abandonOpen();
        for (JobExecution earlier : executions(run)) {
            if (earlier.getStatus() == BatchStatus.COMPLETED) {
                return earlier;
            }
        }
        try {
            return operator.start(job, parameters(run));
        } catch (JobExecutionException refused) {
            throw new IllegalStateException("The run of " + run.day() + " cannot start", refused);
        }
    }

    /** Spring Batch will not resume after it failed to record a step's end. A new edition starts from the top. */
    public boolean cannotResume(RunEntry run) {
        return executions(run).stream()
                .anyMatch(execution -> execution.getStatus() == BatchStatus.UNKNOWN
                        || execution.getStepExecutions().stream()
                                .anyMatch(step -> step.getStatus() == BatchStatus.UNKNOWN));
    }

    /** From the repository, as the partition that failed may have been another instance's. */
    public String failureOf(JobExecution execution) {
        JobExecution stored = Objects.requireNonNull(repository.getJobExecution(execution.getId()));
        return new RunProgress(List.of(stored))
                .failure()
                .orElse(stored.getExitStatus().getExitDescription());
    }

    public List<JobExecution> executions(RunEntry run) {
        JobInstance instance = repository.getJobInstance(NAME, parameters(run));
        return instance == null ? List.of() : repository.getJobExecutions(instance);
    }

    private static JobParameters parameters(RunEntry run) {
        return new JobParametersBuilder()
                .addString(DAY, run.day().toString())
                .addLong("edition", (long) run.edition())
                .toJobParameters();
    }

    private Step whole(NightlyStep step) {
        var batchStep = new PlainStep(step.name(), repository, execution -> {
            if (step.lacks().apply(day(execution)).isEmpty()) {
                count(step, execution, step.work().applyAsLong(day(execution), AccountRange.ALL));
            } else {
                execution.setStatus(BatchStatus.STOPPED);
            }
        });
        batchStep.registerStepExecutionListener(new RunProgress.Stopwatch());
        return batchStep;
    }

    private Step partitioned(NightlyStep step) {
        Step worker = new PlainStep(step.name(), repository, execution -> {
            ExecutionContext bounds = execution.getExecutionContext();
            var range = new AccountRange(bounds.getLong(FIRST), bounds.getLong(LAST));
            count(step, execution, new RangeWork(step, day(execution), store).over(range, settings.chunkSize()));
        });
        partitions.offer(worker);
        return new StepBuilder(step.name(), repository)
                .partitioner(step.name(), gridSize -> ranges())
                .partitionHandler(partitions)
                .listener(new RunProgress.Stopwatch())
                .build();
    }

    /** Named by both ends, so a resumed run also takes in accounts that were opened meanwhile. */
    private Map<String, ExecutionContext> ranges() {
        Map<String, ExecutionContext> ranges = new LinkedHashMap<>();
        for (AccountRange range : balances.ranges(settings.partitionSize())) {
            var bounds = new ExecutionContext(Map.of(FIRST, range.first(), LAST, range.last()));
            ranges.put(range.first() + "-" + range.last(), bounds);
        }
        return ranges;
    }

    private void count(NightlyStep step, StepExecution execution, long rows) {
        execution.setWriteCount(rows);
        meters.counter("kitahama.nightly.rows", "step", step.name()).increment((double) rows);
    }

    private static LocalDate day(StepExecution execution) {
        return LocalDate.parse(Objects.requireNonNull(
                execution.getJobExecution().getJobParameters().getString(DAY)));
    }

    /** Unlike a tasklet, it opens no transaction: the work commits as it goes, and so holds no account for long. */
    private static final class PlainStep extends AbstractStep {

        private final Consumer<StepExecution> work;

        PlainStep(String name, JobRepository repository, Consumer<StepExecution> work) {
            super(repository);
            setName(name);
            this.work = work;
        }

        @Override
        protected void doExecute(StepExecution execution) {
            work.accept(execution);
        }
    }
}
