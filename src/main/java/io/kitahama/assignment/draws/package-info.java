/** Each exercise day's key, notice and draws, as they are made, kept and corrected. */
@NullMarked
package io.kitahama.assignment.draws;

import org.jspecify.annotations.NullMarked;
