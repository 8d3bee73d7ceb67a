/** The pauses and prices by which staff steer liquidation, as they are stored. */
@NullMarked
package io.kitahama.liquidation.interventions;

import org.jspecify.annotations.NullMarked;
