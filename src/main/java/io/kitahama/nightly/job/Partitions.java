package io.kitahama.nightly.job;

import io.kitahama.nightly.job.PartitionStore.Partition;
import io.kitahama.nightly.runs.NightlySettings;
import io.kitahama.platform.BackgroundWork;
import io.kitahama.platform.Leases;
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
public class Partitions implements PartitionHandler, BackgroundWork {

    private final JobRepository repository;
    private final Leases leases;
    private final Duration leaseLength;
    private final int threads;
    private final PartitionStore store;
    private final Executor executor = new SimpleAsyncTaskExecutor("nightly-");
    private final Map<String, Step> workers = new ConcurrentHashMap<>();

    Partitions(JobRepository repository, Leases leases, NightlySettings settings, PartitionStore store) {
        this.repository = repository;
        this.leases = leases;
        this.leaseLength = settings.lease();
        this.threads = settings.threads();
        this.store = store;
    }

    void offer(Step worker) {
        workers.put(worker.getName(), worker);
    }

    /** On the instance that leads the run: splits the step, does its share, and waits for the others'. */
    @Override
    public Collection<StepExecution> handle(StepExecutionSplitter splitter, StepExecution manager)
            throws JobExecutionException {
        Collection<StepExecution> split = splitter.split(manager, 1);
        poll();
        while (store.anyOpenIn(manager.getJobExecution())) {
            Leases.pause();
            poll();
        }
        return split.stream().map(partition -> stored(partition.getId())).toList();
    }

    /** Does open partitions until none is left that nobody else is doing. */
    @Override
    public void poll() {
        List<Partition> open = store.open();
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

    private void take(Partition partition) {
        leases.holding(partition.lease(), leaseLength, () -> execute(partition));
    }

    private boolean execute(Partition partition) {
        if (!store.isOpen(partition)) {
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
