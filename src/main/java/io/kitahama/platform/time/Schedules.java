package io.kitahama.platform.time;

import io.kitahama.platform.BackgroundWork;
import io.kitahama.platform.Installation;
import io.kitahama.platform.Leases;
import io.kitahama.platform.PlatformSettings;
import io.kitahama.platform.Recovery;
import io.kitahama.platform.TimedWork;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import lombok.RequiredArgsConstructor;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.SmartLifecycle;
import org.springframework.scheduling.concurrent.ThreadPoolTaskScheduler;
import org.springframework.stereotype.Component;

/** Recovers memory from the database before the first request, then repeats timed and background work. */
@Component
@RequiredArgsConstructor
class Schedules implements SmartLifecycle {

    /** A lease is renewed while its work runs, so this is how long a dead instance holds up the others. */
    private static final Duration LEASE = Duration.ofSeconds(30);

    private static final Duration TICK = Duration.ofSeconds(1);
    private static final int SECONDS_TO_FINISH = 20;

    private final PlatformSettings settings;
    private final Installation installation;
    private final Clock clock;
    private final Leases leases;
    private final ApplicationEventPublisher events;
    private final ObjectProvider<TimedWork> timedWork;
    private final ObjectProvider<BackgroundWork> backgroundWork;
    private final ThreadPoolTaskScheduler threads = new ThreadPoolTaskScheduler();
    private volatile boolean running;

    @Override
    public void start() {
        events.publishEvent(new Recovery());
        running = true;
        if (settings.background()) {
            scheduleEverything();
        }
    }

    private void scheduleEverything() {
        List<TimedWork> timed = installation.isLive() ? timedWork.stream().toList() : List.of();
        List<BackgroundWork> background = backgroundWork.stream().toList();
        // A thread each: a long nightly run must not hold up a deadline.
        threads.setPoolSize(timed.size() + background.size());
        threads.setThreadNamePrefix("schedule-");
        threads.setWaitForTasksToCompleteOnShutdown(true);
        threads.setAwaitTerminationSeconds(SECONDS_TO_FINISH);
        threads.initialize();

        for (TimedWork work : timed) {
            Runnable round = () -> work.runDue(clock.instant());
            repeat(work.oneInstanceAtATime() ? underLease(work.dueLeaseName(), round) : round, TICK);
        }
        for (BackgroundWork work : background) {
            repeat(work.oneInstanceAtATime() ? underLease(work.leaseName(), work::poll) : work::poll, work.pause());
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The scheduler logs a failed round itself.
    private void repeat(Runnable round, Duration pause) {
        threads.scheduleWithFixedDelay(round, pause);
    }

    private Runnable underLease(String name, Runnable round) {
        return () -> leases.holding(name, LEASE, () -> {
            round.run();
            return true;
        });
    }

    @Override
    public void stop() {
        running = false;
        threads.shutdown();
    }

    @Override
    public boolean isRunning() {
        return running;
    }

    /** Starts before the web server and stops after it. */
    @Override
    public int getPhase() {
        return 0;
    }
}
