package io.kitahama.market.snapshots;

import java.time.LocalDate;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The stored files and the rulebook that a snapshot is built from.
 *
 * @param pricesFileId the day's last price file then; other venues' files that stood beside it are used too
 * @param scanFileId null where there is a SPAN file, which goes first
 * @param historyFileId index history is read as it stood when this file had come in; null where no product takes VaR
 */
public record SnapshotSources(
        LocalDate tradingDay,
        @Nullable Long pricesFileId,
        @Nullable Long scanFileId,
        @Nullable Long spanFileId,
        @Nullable Long historyFileId,
        String rulebookVersion) {

    /** The id of the later of its price file and its SPAN file. */
    public long newestPrices() {
        return Math.max(Objects.requireNonNullElse(pricesFileId, 0L), Objects.requireNonNullElse(spanFileId, 0L));
    }
}
