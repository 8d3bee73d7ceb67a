/** Puts a document's content into one language, for a page, a CSV file or a PDF. */
@NullMarked
package io.kitahama.reports.print;

import org.jspecify.annotations.NullMarked;
