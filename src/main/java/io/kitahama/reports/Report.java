package io.kitahama.reports;

import io.kitahama.core.AccountId;
import java.time.Instant;
import java.time.LocalDate;

/**
 * An issued document, without its content.
 *
 * @param revision 1, and one more for each correction
 * @param holder the customer's name when it was issued
 */
public record Report(
        long id,
        AccountId account,
        ReportKind kind,
        LocalDate firstDay,
        LocalDate lastDay,
        int revision,
        String holder,
        Instant issuedAt) {}
