/** The prices that have been made final: each night's mark, and each SQ value. */
@NullMarked
package io.kitahama.market.marks;

import org.jspecify.annotations.NullMarked;
