/** Makes VaR's scenarios from an index's history, and finds the tail of their losses. */
@NullMarked
package io.kitahama.risk.var;

import org.jspecify.annotations.NullMarked;
