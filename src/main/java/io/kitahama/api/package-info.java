/** The JSON API under {@code /api/v1}. It holds no business rule. */
@ApplicationModule(
        allowedDependencies = {
            "core",
            "tabular",
            "rulebook",
            "risk",
            "draw",
            "matching",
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
            "assignment",
            "monitoring",
            "liquidation",
            "clearing",
            "reports",
            "nightly",
            "practice",
            "web"
        })
@NullMarked
package io.kitahama.api;

import org.jspecify.annotations.NullMarked;
import org.springframework.modulith.ApplicationModule;
