package io.kitahama.assignment;

import io.kitahama.assignment.draws.DrawDay;
import io.kitahama.assignment.draws.DrawDayRepository;
import io.kitahama.assignment.draws.DrawKeyStore;
import io.kitahama.draw.DrawKey;
import io.kitahama.platform.Installation;
import io.kitahama.platform.Paging;
import io.kitahama.platform.Purpose;
import io.kitahama.platform.Recovery;
import io.kitahama.platform.TimedWork;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.context.event.EventListener;
import org.springframework.core.annotation.Order;
import org.springframework.data.domain.Limit;
import org.springframework.stereotype.Service;

/** Keeps each exercise day's key, and publishes its commitment weeks before anybody can know the pool. */
@Service
@Order(40)
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class DrawDays implements TimedWork {

    private static final int DAYS_AHEAD = 28;
    private static final Duration TOP_UP = Duration.ofDays(7);

    private final Clock clock;
    private final Installation installation;
    private final DrawDayRepository days;
    private final DrawKeyStore keys;
    private volatile Instant topUpDue = Instant.MIN;

    /** From that day on, oldest first. */
    public List<DrawCommitment> commitments(LocalDate from) {
        return days.from(from, Limit.of(Paging.USUAL_SIZE)).stream()
                .map(DrawDay::published)
                .toList();
    }

    /** Lets a replay or a simulation repeat its draws: derives the keys of days not yet drawn from its seed. */
    public void seed(long seed, LocalDate first, LocalDate last) {
        if (installation.purpose() == Purpose.LIVE) {
            throw new IllegalStateException("The draws of a live installation cannot be seeded");
        }
        keys.removeUnused(first, last);
        keys.publish(first, last, day -> DrawKey.fromText(seed + "/" + day));
    }

    @EventListener(Recovery.class)
    void recover() {
        topUpDue = Instant.MIN;
        runDue(clock.instant());
    }

    @Override
    public Optional<Instant> nextDue(Instant after) {
        return Optional.of(topUpDue).filter(after::isBefore);
    }

    @Override
    public void runDue(Instant now) {
        if (!now.isBefore(topUpDue)) {
            LocalDate yesterday = LocalDate.ofInstant(now, ZoneOffset.UTC).minusDays(1);
            keys.publish(yesterday, yesterday.plusDays(DAYS_AHEAD), day -> DrawKey.generate());
            topUpDue = now.plus(TOP_UP);
        }
    }
}
