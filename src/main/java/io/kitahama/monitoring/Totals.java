package io.kitahama.monitoring;

import io.kitahama.core.Money;

/**
 * What a mark at some prices would make of the whole book.
 *
 * @param accounts those with a position or margin cash that could be priced
 * @param unpriced those that could not, and are in no other figure
 * @param calls the accounts below maintenance margin
 * @param callAmount what would bring them all back to it
 * @param uncovered the accounts that would be in debt after closing everything
 * @param beyondMargin those debts together: the loss beyond customers' margin
 */
public record Totals(
        long accounts,
        long unpriced,
        Money maintenance,
        long calls,
        Money callAmount,
        long uncovered,
        Money beyondMargin) {}
