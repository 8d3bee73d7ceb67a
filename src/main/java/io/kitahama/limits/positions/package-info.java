/** Accounts' own position limits, and the positions that have arrived past a limit. */
@NullMarked
package io.kitahama.limits.positions;

import org.jspecify.annotations.NullMarked;
