/** Generated customers and markets, which go through the same services as real ones: the replay and the demo. */
@ApplicationModule(
        allowedDependencies = {
            "core",
            "tabular",
            "rulebook",
            "risk",
            "feeds",
            "matching",
            "platform",
            "access",
            "market",
            "ledger",
            "accounts",
            "positions",
            "margin",
            "limits",
            "calls",
            "orders",
            "expiry",
            "assignment",
            "liquidation",
            "nightly",
            "practice"
        })
@NullMarked
package io.kitahama.simulation;

import org.jspecify.annotations.NullMarked;
import org.springframework.modulith.ApplicationModule;
