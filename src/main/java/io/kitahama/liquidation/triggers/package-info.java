/** Finds the accounts to liquidate: those with an overdue call, and those below their loss-cut line. */
@NullMarked
package io.kitahama.liquidation.triggers;

import org.jspecify.annotations.NullMarked;
