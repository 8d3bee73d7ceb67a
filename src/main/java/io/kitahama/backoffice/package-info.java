/** The staff's pages: one desk (a controller) for each line of work, with its templates in {@code templates/backoffice}. */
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
            "clearing",
            "reports",
            "nightly",
            "fix",
            "web"
        })
@NullMarked
package io.kitahama.backoffice;

import org.jspecify.annotations.NullMarked;
import org.springframework.modulith.ApplicationModule;
