package io.kitahama.market;

import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A nightly mark (値洗い): the prices and risk model that every account is valued by until the next one.
 *
 * @param publishedAt null before the first nightly run, while the latest files stand in for a mark
 */
public record Mark(
        LocalDate tradingDay,
        Snapshot snapshot,
        String rulebookVersion,
        @Nullable Instant publishedAt) {

    /** Whether a futures lot of that trading day has been marked. Loading a file marks nothing; a run does. */
    public boolean covers(LocalDate lotTradingDay) {
        return publishedAt != null && !lotTradingDay.isAfter(tradingDay);
    }

    /** Whether a quote of that instant is newer than the mark's prices. The closing auction is not: they reflect it. */
    boolean precedes(Instant quotedAt, Instant dayClose) {
        return publishedAt == null || quotedAt.isAfter(dayClose) || !quotedAt.isBefore(publishedAt);
    }
}
