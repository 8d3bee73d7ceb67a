/** Customers' exercise instructions: what may be given, how it is kept, and what it reserves. */
@NullMarked
package io.kitahama.expiry.instructions;

import org.jspecify.annotations.NullMarked;
