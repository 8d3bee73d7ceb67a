/** The broker's side of a simulation: generated staff, and the figures read from its books. */
@NullMarked
package io.kitahama.simulation.broker;

import org.jspecify.annotations.NullMarked;
