/** The order book of one series, and how its orders are paired: continuously, or in an auction. */
@NullMarked
package io.kitahama.matching.book;

import org.jspecify.annotations.NullMarked;
