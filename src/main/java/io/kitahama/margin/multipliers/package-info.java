/** Staff's changes to the house multipliers, as they are stored. */
@NullMarked
package io.kitahama.margin.multipliers;

import org.jspecify.annotations.NullMarked;
