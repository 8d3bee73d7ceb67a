/** Reads the files of customers and lots, and refuses or warns of what looks wrong in them. */
@NullMarked
package io.kitahama.migration.files;

import org.jspecify.annotations.NullMarked;
