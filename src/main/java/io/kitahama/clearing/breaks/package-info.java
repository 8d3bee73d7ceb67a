/** The differences between the books and the clearing house's statement, and the days that they belong to. */
@NullMarked
package io.kitahama.clearing.breaks;

import org.jspecify.annotations.NullMarked;
