/** Raises, pays, sweeps and restates deficits, so that they always match the margin cash below zero. */
@NullMarked
package io.kitahama.calls.deficits;

import org.jspecify.annotations.NullMarked;
