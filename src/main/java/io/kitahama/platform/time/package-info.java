/** The broker's clock, and the threads that repeat timed and background work. */
@NullMarked
package io.kitahama.platform.time;

import org.jspecify.annotations.NullMarked;
