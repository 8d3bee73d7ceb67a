/** The rulebooks that have been in force, and changes of their calendar. */
@NullMarked
package io.kitahama.market.rules;

import org.jspecify.annotations.NullMarked;
