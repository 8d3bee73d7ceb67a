/** An order and its placements at the venue: the states that they pass through, and their row. */
@NullMarked
package io.kitahama.orders.lifecycle;

import org.jspecify.annotations.NullMarked;
