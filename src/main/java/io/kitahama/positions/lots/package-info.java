/** Lots and their reservations: how they are stored, and which of them a trade or an order takes. */
@NullMarked
package io.kitahama.positions.lots;

import org.jspecify.annotations.NullMarked;
