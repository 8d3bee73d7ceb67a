/** Applies the venue's reports to orders, and parks those that cannot be booked. */
@NullMarked
package io.kitahama.orders.answers;

import org.jspecify.annotations.NullMarked;
