/** Works out whom a nightly mark leaves short, and how much of that is still to be asked for. */
@NullMarked
package io.kitahama.calls.raising;

import org.jspecify.annotations.NullMarked;
