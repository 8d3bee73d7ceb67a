/** Finds the forwards and volatilities in a day's option prices, and keeps what has been priced. */
@NullMarked
package io.kitahama.risk.pricing;

import org.jspecify.annotations.NullMarked;
