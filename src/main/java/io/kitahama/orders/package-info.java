/** Customers' orders, from the checks on entry to the booking of their fills, and the ports to a venue. */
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
            "margin",
            "limits",
            "calls"
        })
@NullMarked
package io.kitahama.orders;

import org.jspecify.annotations.NullMarked;
import org.springframework.modulith.ApplicationModule;
