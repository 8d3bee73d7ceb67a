/** Works through the running liquidations, and decides which forced orders to send for each. */
@NullMarked
package io.kitahama.liquidation.closing;

import org.jspecify.annotations.NullMarked;
