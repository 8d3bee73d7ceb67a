/** Unpacks and decodes a file's bytes, within limits that keep a hostile file from filling the memory. */
@NullMarked
package io.kitahama.tabular.decoding;

import org.jspecify.annotations.NullMarked;
