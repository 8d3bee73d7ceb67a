/** The arithmetic of each assignment method, and the seeded random numbers that it uses. */
@NullMarked
package io.kitahama.draw.methods;

import org.jspecify.annotations.NullMarked;
