/** The log of the sessions' messages and events, with secrets masked. */
@NullMarked
package io.kitahama.fix.journal;

import org.jspecify.annotations.NullMarked;
