/** SPAN's risk arrays, scanning, spreads and credits, and the explanation of each. */
@NullMarked
package io.kitahama.risk.span;

import org.jspecify.annotations.NullMarked;
