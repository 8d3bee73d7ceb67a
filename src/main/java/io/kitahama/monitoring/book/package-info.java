/** Every account's cash and positions in memory, and their revaluation at moved prices. */
@NullMarked
package io.kitahama.monitoring.book;

import org.jspecify.annotations.NullMarked;
