/** Opens the accounts of customers who move in, with their cash and lots. */
@NullMarked
package io.kitahama.migration.books;

import org.jspecify.annotations.NullMarked;
