package io.kitahama.clearing.breaks;

import io.kitahama.clearing.ClearingBreak;
import io.kitahama.platform.Bulk;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Repository;

/** Opens breaks by the batch. A day has one of each kind for a series, so an earlier one opens again. */
@Repository
@RequiredArgsConstructor
public class BreakStore {

    private final Bulk bulk;
    private final Clock clock;

    public void open(LocalDate day, List<Difference> differences) {
        Instant now = clock.instant();
        bulk.batch(
                """
                insert into clearing_break (trading_day, kind, series, ours, theirs, status, found_at)
                values (?, ?, ?, ?, ?, ?, ?) on duplicate key update
                    ours = values(ours), theirs = values(theirs), status = values(status), found_at = values(found_at)""",
                differences,
                each -> Bulk.values(
                        day, each.kind(), each.series(), each.ours(), each.theirs(), ClearingBreak.Status.OPEN, now));
    }
}
