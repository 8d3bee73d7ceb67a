/** Booked trades: what each does to lots and cash, how they are stored, and how they follow the calendar. */
@NullMarked
package io.kitahama.positions.trades;

import org.jspecify.annotations.NullMarked;
