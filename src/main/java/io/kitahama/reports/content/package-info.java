/** What each document says, gathered from the books as tables of cells, in no language and no format. */
@NullMarked
package io.kitahama.reports.content;

import org.jspecify.annotations.NullMarked;
