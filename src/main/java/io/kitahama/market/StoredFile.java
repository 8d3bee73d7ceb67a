package io.kitahama.market;

import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A file that was taken in.
 *
 * @param scope see {@link FileKind.Reading#scope}
 * @param sha256 of the unpacked bytes
 * @param approvalId the approval that its effect was put up for, if any
 */
public record StoredFile(
        long id,
        String kind,
        LocalDate date,
        String scope,
        String name,
        String sha256,
        String loadedBy,
        Instant loadedAt,
        @Nullable Long approvalId) {}
