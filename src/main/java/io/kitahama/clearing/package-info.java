/** Trades and positions that bypass the order book, and the daily reconciliation with the clearing house. */
@ApplicationModule(
        allowedDependencies = {
            "core",
            "tabular",
            "rulebook",
            "platform",
            "access",
            "notices",
            "market",
            "ledger",
            "accounts",
            "positions",
            "orders",
            "expiry",
            "assignment"
        })
@NullMarked
package io.kitahama.clearing;

import org.jspecify.annotations.NullMarked;
import org.springframework.modulith.ApplicationModule;
