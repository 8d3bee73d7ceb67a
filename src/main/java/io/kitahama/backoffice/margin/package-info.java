/** The desks for what customers owe and risk: calls, deficits, liquidations, claims, limits and the risk monitor. */
@NullMarked
package io.kitahama.backoffice.margin;

import org.jspecify.annotations.NullMarked;
