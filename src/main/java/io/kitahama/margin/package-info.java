/** Buying power, house multipliers, transfers, and each night's margin figures. */
@ApplicationModule(
        allowedDependencies = {
            "core",
            "rulebook",
            "risk",
            "platform",
            "access",
            "market",
            "ledger",
            "accounts",
            "positions"
        })
@NullMarked
package io.kitahama.margin;

import org.jspecify.annotations.NullMarked;
import org.springframework.modulith.ApplicationModule;
