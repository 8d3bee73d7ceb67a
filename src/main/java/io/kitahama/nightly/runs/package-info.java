/** The record of each day's run and of the accounts that it left out, and which day may run next. */
@NullMarked
package io.kitahama.nightly.runs;

import org.jspecify.annotations.NullMarked;
