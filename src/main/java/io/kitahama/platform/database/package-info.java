/** Connects to the database, and makes H2, MySQL and MariaDB store and answer alike. */
@NullMarked
package io.kitahama.platform.database;

import org.jspecify.annotations.NullMarked;
