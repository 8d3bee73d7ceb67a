/** What positions and working orders are worth, and need as margin, at one set of prices. */
@NullMarked
package io.kitahama.margin.valuation;

import org.jspecify.annotations.NullMarked;
