package io.kitahama.platform;

import io.kitahama.core.Refusal;
import io.kitahama.platform.time.BrokerClock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Component;

/** Moves a simulated clock forward, doing what falls due on the way, in order. */
@Component
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class Timeline {

    private static final Duration LONGEST_STEP = Duration.ofDays(10 * 366);

    private final BrokerClock clock;
    private final Installation installation;
    private final ObjectProvider<TimedWork> timedWork;

    public synchronized void advanceTo(Instant instant) {
        if (installation.isLive()) {
            throw new IllegalStateException("A live installation runs on real time");
        }
        Instant target = instant.truncatedTo(ChronoUnit.MICROS);
        Instant now = clock.instant();
        if (target.isBefore(now)) {
            throw new Refusal("CLOCK_BACKWARDS", "platform.clock.backwards", now.toString());
        }
        if (target.isAfter(now.plus(LONGEST_STEP))) {
            throw new Refusal("CLOCK_TOO_FAR", "platform.clock.far", LONGEST_STEP.toDays());
        }
        List<TimedWork> everything = timedWork.orderedStream().toList();
        do {
            now = nextStop(everything, now, target);
            clock.set(now);
            for (TimedWork work : everything) {
                work.runDue(now);
            }
        } while (now.isBefore(target));
    }

    private static Instant nextStop(List<TimedWork> everything, Instant now, Instant target) {
        return everything.stream()
                .map(work -> work.nextDue(now))
                .flatMap(Optional::stream)
                .filter(due -> due.isAfter(now) && due.isBefore(target))
                .min(Comparator.naturalOrder())
                .orElse(target);
    }
}
