/** Hands committed requests and status questions to the venue, within its message rate. */
@NullMarked
package io.kitahama.orders.outbox;

import org.jspecify.annotations.NullMarked;
