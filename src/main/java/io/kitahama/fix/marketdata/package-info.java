/** Turns the member's market data into quotes, halts and price limits. */
@NullMarked
package io.kitahama.fix.marketdata;

import org.jspecify.annotations.NullMarked;
