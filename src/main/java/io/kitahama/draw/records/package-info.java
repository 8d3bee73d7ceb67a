/** Orders and hashes a pool into a draw record, and reads and writes the record as JSON. */
@NullMarked
package io.kitahama.draw.records;

import org.jspecify.annotations.NullMarked;
