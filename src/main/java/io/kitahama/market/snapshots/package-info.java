/** How a day's snapshot is made from stored files, and what a new file would change in it. */
@NullMarked
package io.kitahama.market.snapshots;

import org.jspecify.annotations.NullMarked;
