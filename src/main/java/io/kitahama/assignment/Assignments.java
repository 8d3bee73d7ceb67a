package io.kitahama.assignment;

import io.kitahama.access.Actor;
import io.kitahama.assignment.draws.DrawDayRepository;
import io.kitahama.assignment.draws.DrawStore;
import io.kitahama.core.AccountId;
import io.kitahama.core.NotFound;
import io.kitahama.core.Series;
import io.kitahama.draw.DrawKey;
import io.kitahama.draw.DrawRecord;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import java.time.LocalDate;
import java.util.Map;
import java.util.stream.Collectors;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.util.ConcurrentLruCache;

/** What customers and staff see of draws. A customer sees a draw if they were in its pool, assigned or not. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class Assignments {

    /** A pool's customers ask for the same record at the same time, and a large one takes a while to rebuild. */
    private static final int RECORDS_IN_MEMORY = 2;

    /** One account's line in a pool, as staff see it. */
    public record Line(AccountId account, long held, long assigned) {}

    private final DrawDayRepository days;
    private final DrawStore draws;
    private final ConcurrentLruCache<DrawSummary, DrawRecord> records =
            new ConcurrentLruCache<>(RECORDS_IN_MEMORY, this::rebuild);

    /** The draws in which the account was assigned something. */
    public Page<PoolPlace> assigned(AccountId account, Paging paging) {
        return draws.places(account, 1, paging);
    }

    /** Every draw whose pool the account was in. */
    public Page<PoolPlace> pools(AccountId account, Paging paging) {
        return draws.places(account, 0, paging);
    }

    public PoolPlace place(AccountId account, long drawId) {
        return draws.place(account, drawId).orElseThrow(NotFound::new);
    }

    /** The record as {@code verify-draw} reads it. */
    public DrawRecord record(Actor reader, long drawId) {
        if (reader instanceof Actor.Customer customer) {
            place(customer.account(), drawId);
        }
        return records.get(draw(drawId));
    }

    public DrawSummary draw(long drawId) {
        return draws.find(drawId).orElseThrow(NotFound::new);
    }

    /** Of one exercise day, or of all if it is null. */
    public Page<DrawSummary> draws(@Nullable LocalDate day, Paging paging) {
        return draws.page(day, paging);
    }

    public Page<Line> lines(long drawId, Paging paging) {
        return draws.lines(drawId, paging);
    }

    /** The quantity that stands for each series that was assigned on an exercise day. */
    public Map<Series, Long> notified(LocalDate day) {
        return draws.of(day).values().stream()
                .filter(draw -> draw.notice() > 0)
                .collect(Collectors.toMap(DrawSummary::series, DrawSummary::notice));
    }

    /** All the contracts assigned for an exercise day. */
    public long contractsAssigned(LocalDate day) {
        return draws.of(day).values().stream().mapToLong(DrawSummary::notice).sum();
    }

    private DrawRecord rebuild(DrawSummary draw) {
        DrawKey key = days.find(draw.day()).orElseThrow().key();
        DrawRecord record = draws.repeat(draw, key, draw.notices()).record();
        if (!record.digest().equals(draw.digest())) {
            throw new IllegalStateException("Draw " + draw.id() + " no longer follows from its stored pool");
        }
        return record;
    }
}
