/** Sends requests to the member, and turns its answers into reports to book. */
@NullMarked
package io.kitahama.fix.orders;

import org.jspecify.annotations.NullMarked;
