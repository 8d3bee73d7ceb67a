package io.kitahama.assignment.draws;

import io.kitahama.core.Refusal;
import io.kitahama.draw.DrawKey;
import io.kitahama.platform.Bulk;
import java.time.Clock;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Set;
import java.util.function.Function;
import lombok.RequiredArgsConstructor;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Gives exercise days their keys, weeks at a time. */
@Repository
@RequiredArgsConstructor
public class DrawKeyStore {

    private static final Set<DayOfWeek> WEEKEND = Set.of(DayOfWeek.SATURDAY, DayOfWeek.SUNDAY);

    private final JdbcClient jdbc;
    private final Bulk bulk;
    private final DrawDayRepository days;
    private final Clock clock;

    /** Every weekday gets one, since holidays can still change. A day that has its key keeps it. */
    public void publish(LocalDate first, LocalDate last, Function<LocalDate, DrawKey> keys) {
        Instant now = clock.instant();
        bulk.batch(
                "insert into draw_day (exercise_day, draw_key, commitment, published_at) values (?, ?, ?, ?)"
                        + " on duplicate key update commitment = commitment",
                first.datesUntil(last.plusDays(1))
                        .filter(day -> !WEEKEND.contains(day.getDayOfWeek()))
                        .toList(),
                day -> {
                    DrawKey key = keys.apply(day);
                    return Bulk.values(day, key.hex(), key.commitment(), now);
                });
    }

    public void removeUnused(LocalDate first, LocalDate last) {
        jdbc.sql(
                        "delete from draw_day where exercise_day between :first and :last and notice_id is null and run_at is null")
                .param("first", first)
                .param("last", last)
                .update();
    }

    /** A day from before the installation gets its key only now, and its commitment's time shows that. */
    public DrawDay lock(LocalDate day) {
        if (days.find(day).isEmpty()) {
            publish(day, day, missing -> DrawKey.generate());
        }
        return days.findLocked(day)
                .orElseThrow(() -> new Refusal("INVALID_REQUEST", "assignment.notice.holiday", day.toString()));
    }
}
