package io.kitahama.platform;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import net.javacrumbs.shedlock.core.DefaultLockingTaskExecutor;
import net.javacrumbs.shedlock.core.ExtensibleLockProvider;
import net.javacrumbs.shedlock.core.LockConfiguration;
import net.javacrumbs.shedlock.core.LockProvider;
import net.javacrumbs.shedlock.core.LockingTaskExecutor;
import net.javacrumbs.shedlock.support.KeepAliveLockProvider;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.SmartLifecycle;
import org.springframework.scheduling.concurrent.ThreadPoolTaskScheduler;
import org.springframework.stereotype.Component;
import org.springframework.util.ClassUtils;

/** Recovers memory from the database before the first request, then repeats timed and background work. */
@Component
class Schedules implements SmartLifecycle {

    /** A lock is renewed while its work runs, so this is how long a dead instance holds up the others. */
    private static final Duration LOCK_LEASE = Duration.ofSeconds(30);

    private static final Duration TICK = Duration.ofSeconds(1);
    private static final int SECONDS_TO_FINISH = 20;

    private final PlatformSettings settings;
    private final Installation installation;
    private final Clock clock;
    private final LockProvider locks;
    private final ApplicationEventPublisher events;
    private final ObjectProvider<TimedWork> timedWork;
    private final ObjectProvider<BackgroundWork> backgroundWork;
    private final ThreadPoolTaskScheduler threads = new ThreadPoolTaskScheduler();
    private volatile boolean running;

    Schedules(
            PlatformSettings settings,
            Installation installation,
            Clock clock,
            LockProvider locks,
            ApplicationEventPublisher events,
            ObjectProvider<TimedWork> timedWork,
            ObjectProvider<BackgroundWork> backgroundWork) {
        this.settings = settings;
        this.installation = installation;
        this.clock = clock;
        this.locks = locks;
        this.events = events;
        this.timedWork = timedWork;
        this.backgroundWork = backgroundWork;
    }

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
        // A thread each, and one that renews locks: a long nightly run must not hold up a deadline.
        threads.setPoolSize(timed.size() + background.size() + 1);
        threads.setThreadNamePrefix("schedule-");
        threads.setWaitForTasksToCompleteOnShutdown(true);
        threads.setAwaitTerminationSeconds(SECONDS_TO_FINISH);
        threads.initialize();
        LockingTaskExecutor turns = new DefaultLockingTaskExecutor(
                new KeepAliveLockProvider((ExtensibleLockProvider) locks, threads.getScheduledExecutor()));
        for (TimedWork work : timed) {
            Runnable round = () -> work.runDue(clock.instant());
            repeat(work.oneInstanceAtATime() ? inTurn(turns, "due-" + name(work), round) : round, TICK);
        }
        for (BackgroundWork work : background) {
            repeat(work.oneInstanceAtATime() ? inTurn(turns, name(work), work::poll) : work::poll, work.pause());
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The scheduler logs a failed round itself.
    private void repeat(Runnable round, Duration pause) {
        threads.scheduleWithFixedDelay(round, pause);
    }

    private static Runnable inTurn(LockingTaskExecutor turns, String name, Runnable round) {
        return () ->
                turns.executeWithLock(round, new LockConfiguration(Instant.now(), name, LOCK_LEASE, Duration.ZERO));
    }

    private static String name(Object work) {
        return ClassUtils.getUserClass(work).getSimpleName();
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
