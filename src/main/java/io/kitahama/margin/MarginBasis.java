package io.kitahama.margin;

import java.time.Instant;
import java.time.LocalDate;

/**
 * All that a night's figures came from, beside the lots and the ledger, so that they can be worked out again.
 *
 * @param revision 1, and one more each time that a corrected file reruns the day
 * @param lastMultiplier the newest change of multiplier that had been approved by then
 */
public record MarginBasis(
        long id,
        LocalDate tradingDay,
        int revision,
        long snapshotId,
        String rulebookVersion,
        Instant workedOutAt,
        long lastMultiplier) {}
