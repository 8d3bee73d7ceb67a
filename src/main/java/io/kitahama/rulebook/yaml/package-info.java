/** Reads a rulebook file's YAML strictly, so that every fault names its line and key. */
@NullMarked
package io.kitahama.rulebook.yaml;

import org.jspecify.annotations.NullMarked;
