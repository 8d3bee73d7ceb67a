/** The commands that work on files alone, and start no application. */
@NullMarked
package io.kitahama.cli.offline;

import org.jspecify.annotations.NullMarked;
