/** What every model shares: a portfolio netted by contract, and the exact arithmetic of its requirement. */
@NullMarked
package io.kitahama.risk.netting;

import org.jspecify.annotations.NullMarked;
