/** Forced liquidation (強制決済): closing every position of an account whose margin call was not met in time. */
@ApplicationModule(
        allowedDependencies = {
            "core",
            "rulebook",
            "risk",
            "platform",
            "access",
            "notices",
            "market",
            "ledger",
            "accounts",
            "positions",
            "margin",
            "limits",
            "calls",
            "orders",
            "expiry",
            "monitoring"
        })
@NullMarked
package io.kitahama.liquidation;

import org.jspecify.annotations.NullMarked;
import org.springframework.modulith.ApplicationModule;
