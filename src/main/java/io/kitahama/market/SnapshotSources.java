package io.kitahama.market;

import io.kitahama.platform.Row;
import java.time.LocalDate;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The ids of the stored files that a snapshot is built from.
 *
 * @param pricesFile the day's last price file then; other venues' files that stood beside it are used too
 * @param scanFile null where there is a SPAN file, which goes first
 * @param historyFile index history is read as it stood when this file had come in; null where no product takes VaR
 */
record SnapshotSources(
        LocalDate day,
        @Nullable Long pricesFile,
        @Nullable Long scanFile,
        @Nullable Long spanFile,
        @Nullable Long historyFile) {

    static SnapshotSources of(Row row) {
        return new SnapshotSources(
                row.date("trading_day"),
                row.optional("prices_file_id", Row::number).orElse(null),
                row.optional("scan_file_id", Row::number).orElse(null),
                row.optional("span_file_id", Row::number).orElse(null),
                row.optional("history_file_id", Row::number).orElse(null));
    }

    /** The id of the later of its price file and its SPAN file. */
    long newestPrices() {
        return Math.max(Objects.requireNonNullElse(pricesFile, 0L), Objects.requireNonNullElse(spanFile, 0L));
    }
}
