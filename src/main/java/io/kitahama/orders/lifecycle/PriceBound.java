package io.kitahama.orders.lifecycle;

import io.kitahama.core.Price;

/**
 * The worst price at which a market order may fill. The account's money is held for it.
 *
 * @param capped whether it goes to the venue as the order's limit; if not, the day's price limit is what stops it
 */
public record PriceBound(Price price, boolean capped) {}
