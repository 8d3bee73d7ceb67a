/** The customer's pages. They hold no business rule. */
@ApplicationModule(
        allowedDependencies = {
            "core",
            "tabular",
            "rulebook",
            "risk",
            "draw",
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
            "reports",
            "web"
        })
@NullMarked
package io.kitahama.portal;

import org.jspecify.annotations.NullMarked;
import org.springframework.modulith.ApplicationModule;
