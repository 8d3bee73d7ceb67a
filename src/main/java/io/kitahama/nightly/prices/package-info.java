/** The checks on settlement prices and SQ values, before anybody is called or settled on them. */
@NullMarked
package io.kitahama.nightly.prices;

import org.jspecify.annotations.NullMarked;
