/** Checks and books the trades that bypass the order book, and keeps their register and the other firms. */
@NullMarked
package io.kitahama.clearing.offbook;

import org.jspecify.annotations.NullMarked;
