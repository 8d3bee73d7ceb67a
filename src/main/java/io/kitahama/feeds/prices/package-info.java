/** Reads and writes settlement-price files. */
@NullMarked
package io.kitahama.feeds.prices;

import org.jspecify.annotations.NullMarked;
