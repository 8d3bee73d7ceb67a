/** The exchange's measures as they are stored and approved. */
@NullMarked
package io.kitahama.limits.measures;

import org.jspecify.annotations.NullMarked;
