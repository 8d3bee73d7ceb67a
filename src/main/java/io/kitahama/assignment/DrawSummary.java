package io.kitahama.assignment;

import io.kitahama.core.Series;
import io.kitahama.draw.AssignmentMethod;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;

/**
 * One series' draw on one exercise day, without its lines.
 *
 * @param notices the quantity first notified, then each correction
 * @param digest that of the record as it now stands
 */
public record DrawSummary(
        long id,
        LocalDate day,
        Series series,
        AssignmentMethod method,
        long poolSize,
        long accounts,
        List<Long> notices,
        String digest,
        Instant drawnAt) {

    /** The quantity that stands. */
    public long notice() {
        return notices.get(notices.size() - 1);
    }
}
