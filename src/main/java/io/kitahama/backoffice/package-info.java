/** The staff's pages: one desk (a controller) for each line of work, with its templates in {@code templates/backoffice}. */
@NullMarked
package io.kitahama.backoffice;

import org.jspecify.annotations.NullMarked;
