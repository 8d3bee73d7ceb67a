/** Liquidations that rested on a mistake of the broker's, and the claims that they leave. */
@NullMarked
package io.kitahama.liquidation.claims;

import org.jspecify.annotations.NullMarked;
