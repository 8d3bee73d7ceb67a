/** Generates a market, and moves prices within a day. */
@NullMarked
package io.kitahama.simulation.prices;

import org.jspecify.annotations.NullMarked;
