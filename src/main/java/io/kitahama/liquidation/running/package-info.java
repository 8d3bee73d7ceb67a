/** A liquidation from its start to its end: what is stored of it, and what its customer is told. */
@NullMarked
package io.kitahama.liquidation.running;

import org.jspecify.annotations.NullMarked;
