package io.kitahama.nightly;

import io.kitahama.market.Snapshots;
import io.kitahama.nightly.NightlyRun.Status;
import io.kitahama.nightly.runs.NightlySettings;
import io.kitahama.nightly.runs.RunEntry;
import io.kitahama.nightly.runs.RunOrder;
import io.kitahama.nightly.runs.RunRepository;
import io.kitahama.platform.BackgroundWork;
import io.kitahama.platform.Installation;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Optional;
import org.springframework.stereotype.Component;

/**
 * On a live server, starts each day's run after its close, and resumes it once what it lacked has come in. On any
 * server, takes over a run whose instance has died.
 */
@Component
class NightlySchedule implements BackgroundWork {

    private static final Duration PAUSE_AFTER_FAILURE = Duration.ofMinutes(5);

    private final NightlyRuns nightly;
    private final RunRepository runs;
    private final RunOrder order;
    private final Snapshots snapshots;
    private final Clock clock;
    private final NightlySettings settings;
    private final boolean live;

    NightlySchedule(
            NightlyRuns nightly,
            RunRepository runs,
            RunOrder order,
            Snapshots snapshots,
            Clock clock,
            NightlySettings settings,
            Installation installation) {
        this.nightly = nightly;
        this.runs = runs;
        this.order = order;
        this.snapshots = snapshots;
        this.clock = clock;
        this.settings = settings;
        this.live = installation.isLive();
    }

    @Override
    public void poll() {
        runs.firstUnfinished()
                .filter(run -> run.status() == Status.RUNNING)
                .map(RunEntry::day)
                .or(() -> live && settings.scheduled() ? due() : Optional.empty())
                .ifPresent(nightly::runUnlessLed);
    }

    /** A new installation starts with the first day that it is given prices for in time. */
    Optional<LocalDate> due() {
        return order.next()
                .or(() -> Optional.of(order.lastClosedDay())
                        .filter(day -> snapshots.idOf(day).isPresent()))
                .filter(day -> !clock.instant().isBefore(order.closeOf(day).plus(settings.delay())))
                .filter(day -> runs.find(day).map(this::canGoOn).orElse(true));
    }

    private boolean canGoOn(RunEntry run) {
        return switch (run.status()) {
            case RUNNING, COMPLETED -> true;
            case WAITING -> nightly.lacking(run.day()).isEmpty();
            case FAILED -> !run.endedAfter(clock.instant().minus(PAUSE_AFTER_FAILURE));
        };
    }

    @Override
    public Duration pause() {
        return Duration.ofSeconds(5);
    }

    /** The run's own lease decides which instance leads. */
    @Override
    public boolean oneInstanceAtATime() {
        return false;
    }
}
