/** Alerts to staff: how they are stored, and those on stale data and on disagreements with the venue. */
@NullMarked
package io.kitahama.orders.alerts;

import org.jspecify.annotations.NullMarked;
