package io.kitahama.positions;

import io.kitahama.core.AccountId;

/**
 * Contracts of one lot that are promised, and so cannot be closed twice.
 *
 * @param holder the order or instruction, such as {@code order/17}
 */
public record Reservation(AccountId account, String holder, long lotId, long quantity) {}
