package io.kitahama.nightly;

import io.kitahama.platform.BackgroundWork;
import io.kitahama.platform.Leases;
import io.kitahama.platform.Sql;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import org.springframework.batch.core.job.JobExecutionException;
import org.springframework.batch.core.job.JobInterruptedException;
import org.springframework.batch.core.partition.PartitionHandler;
import org.springframework.batch.core.partition.StepExecutionSplitter;
import org.springframework.batch.core.repository.JobRepository;
import org.springframework.batch.core.step.Step;
import org.springframework.batch.core.step.StepExecution;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.stereotype.Component;

/**
 * Shares a step's partitions between instances, through the job repository alone.
 *
 * <p>A partition is open until it has ended, and whoever gets its lease does it. One that has started and whose lease
 * is free was a dead instance's, and is done again.
 */
@Component
class Partitions implements PartitionHandler, BackgroundWork {

    private static final String IS_OPEN = " where STATUS in ('STARTING', 'STARTED') and STEP_NAME like '%:%'";
    private static final String OPEN =
            "select STEP_EXECUTION_ID as id, STEP_NAME as name from BATCH_STEP_EXECUTION" + IS_OPEN;

    /** @param name the step's, a colon, and the range: {@code margin:1-50000} */
    private record Open(long id, String name) {

        String step() {
            return name.substring(0, name.indexOf(':'));
        }

        /** By the range's start, so that there are no more leases than partitions. */
        String lease() {
            return "nightly-" + name.substring(name.indexOf(':') + 1, name.lastIndexOf('-'));
        }
    }

    private final Sql sql;
    private final JobRepository repository;
    private final Leases leases;
    private final Duration leaseLength;
    private final int threads;
    private final Executor executor = new SimpleAsyncTaskExecutor("nightly-");
    private final Map<String, Step> workers = new ConcurrentHashMap<>();

    Partitions(Sql sql, JobRepository repository, Leases leases, NightlySettings settings) {
        this.sql = sql;
        this.repository = repository;
        this.leases = leases;
        this.leaseLength = settings.lease();
        this.threads = settings.threads();
    }

    void offer(Step worker) {
        workers.put(worker.getName(), worker);
    }

    /**
     * Before a new attempt, so that nobody takes up what an earlier one left, out of its order. Whole steps too: a
     * failed commit can leave one open in a job that has ended, and Spring Batch would never start that job again.
     */
    void abandonOpen() {
        sql.update("update BATCH_STEP_EXECUTION set STATUS = 'FAILED', VERSION = VERSION + 1"
                + " where STATUS in ('STARTING', 'STARTED')");
    }

    /** On the instance that leads the run: splits the step, does its share, and waits for the others'. */
    @Override
    public Collection<StepExecution> handle(StepExecutionSplitter splitter, StepExecution manager)
            throws JobExecutionException {
        Collection<StepExecution> split = splitter.split(manager, 1);
        poll();
        while (sql.exists(
                OPEN + " and JOB_EXECUTION_ID = ?", manager.getJobExecution().getId())) {
            Leases.pause();
            poll();
        }
        return split.stream().map(partition -> stored(partition.getId())).toList();
    }

    /** Does open partitions until none is left that nobody else is doing. */
    @Override
    public void poll() {
        List<Open> open = sql.list(OPEN + " order by id", row -> new Open(row.number("id"), row.text("name")));
        List<CompletableFuture<Void>> others = new ArrayList<>();
        for (int thread = 1; thread < Math.min(threads, open.size()); thread++) {
            others.add(CompletableFuture.runAsync(() -> open.forEach(this::take), executor));
        }
        try {
            open.forEach(this::take);
        } finally {
            others.forEach(CompletableFuture::join);
        }
    }

    private void take(Open partition) {
        leases.holding(partition.lease(), leaseLength, () -> execute(partition));
    }

    private boolean execute(Open partition) {
        if (!sql.exists(OPEN + " and STEP_EXECUTION_ID = ?", partition.id())) {
            return false;
        }
        try {
            Objects.requireNonNull(workers.get(partition.step())).execute(stored(partition.id()));
            return true;
        } catch (JobInterruptedException stopped) {
            throw new IllegalStateException("Partition " + partition.name() + " was interrupted", stopped);
        }
    }

    private StepExecution stored(long id) {
        return Objects.requireNonNull(repository.getStepExecution(id));
    }

    @Override
    public boolean oneInstanceAtATime() {
        return false;
    }
}
