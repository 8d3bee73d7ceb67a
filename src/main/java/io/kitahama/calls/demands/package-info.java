/** Margin calls once they are raised: how they are stored, paid, corrected and given new deadlines. */
@NullMarked
package io.kitahama.calls.demands;

import org.jspecify.annotations.NullMarked;
