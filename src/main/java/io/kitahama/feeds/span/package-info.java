/** Reads SPAN files. The XML and the positional (pa2) reader fill the same drafts, which are then assembled. */
@NullMarked
package io.kitahama.feeds.span;

import org.jspecify.annotations.NullMarked;
