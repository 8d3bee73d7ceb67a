/** Customers' own warning levels, and the warnings that they bring. */
@NullMarked
package io.kitahama.monitoring.warnings;

import org.jspecify.annotations.NullMarked;
