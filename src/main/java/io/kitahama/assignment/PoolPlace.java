package io.kitahama.assignment;

import io.kitahama.core.AccountId;
import io.kitahama.core.Series;
import io.kitahama.draw.AssignmentMethod;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;

/**
 * One account's place in one draw, whether or not it was assigned.
 *
 * @param quantity the contracts assigned to it
 * @param held the contracts that it was short
 * @param chance the probability beforehand, from 0 to 1, of being assigned at least one
 * @param expected the contracts that it is assigned on average
 * @param salt for its owner alone: with the account number it gives the pseudonym of their line in the record
 */
public record PoolPlace(
        long drawId,
        Series series,
        LocalDate day,
        long quantity,
        long held,
        long poolSize,
        long notice,
        AssignmentMethod method,
        BigDecimal chance,
        BigDecimal expected,
        boolean corrected,
        String commitment,
        Instant committedAt,
        String digest,
        AccountId account,
        String salt,
        String pseudonym) {}
