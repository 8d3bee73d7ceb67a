/** Trades, the lots (建玉) that they open and close, and the cash that follows. */
@ApplicationModule(allowedDependencies = {"core", "rulebook", "platform", "market", "ledger", "accounts"})
@NullMarked
package io.kitahama.positions;

import org.jspecify.annotations.NullMarked;
import org.springframework.modulith.ApplicationModule;
