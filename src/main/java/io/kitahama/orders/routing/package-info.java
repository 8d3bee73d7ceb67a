/** Where an order goes next: to wait for its session or trigger, to the venue, or to its end. */
@NullMarked
package io.kitahama.orders.routing;

import org.jspecify.annotations.NullMarked;
