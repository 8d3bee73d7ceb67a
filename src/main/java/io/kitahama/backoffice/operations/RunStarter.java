package io.kitahama.backoffice.operations;

import io.kitahama.core.Refusal;
import io.kitahama.nightly.NightlyRun;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.stereotype.Component;

/** Starts a nightly run on a thread of its own, so that the request can return and the run's page can follow it. */
@Component
class RunStarter {

    private static final Logger LOG = LoggerFactory.getLogger(RunStarter.class);

    /** Long enough to hear a refusal, and for a small night to finish. */
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    private final SimpleAsyncTaskExecutor threads = new SimpleAsyncTaskExecutor("asked-run-");
    private final Map<LocalDate, CompletableFuture<NightlyRun>> underWay = new ConcurrentHashMap<>();

    /** Asking again for a day that is under way only waits for it. */
    void start(LocalDate day, Supplier<NightlyRun> work) {
        underWay.values().removeIf(CompletableFuture::isDone);
        CompletableFuture<NightlyRun> run =
                underWay.computeIfAbsent(day, absent -> CompletableFuture.supplyAsync(work, threads));
        try {
            run.get(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException stillRunning) {
            underWay.replace(day, run.whenComplete((ended, failure) -> {
                if (failure != null) {
                    LOG.error("The run of {} did not go on", day, failure);
                }
            }));
        } catch (ExecutionException failure) {
            throw failure.getCause() instanceof Refusal refusal ? refusal : new IllegalStateException(failure);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    boolean isUnderWay(LocalDate day) {
        CompletableFuture<NightlyRun> run = underWay.get(day);
        return run != null && !run.isDone();
    }
}
