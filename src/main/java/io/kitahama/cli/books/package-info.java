/** The commands that start the application on a database. */
@NullMarked
package io.kitahama.cli.books;

import org.jspecify.annotations.NullMarked;
