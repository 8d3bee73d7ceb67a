package io.kitahama.positions;

import io.kitahama.core.AccountId;
import io.kitahama.core.Price;
import io.kitahama.core.Series;

/**
 * A lot, or part of one, as bulk valuation reads it.
 *
 * @param quantity negative if short
 * @param price what a future was opened at; not read for an option
 */
public record Holding(AccountId account, Series series, long quantity, Price price) {}
