/** Moving in: a broker's existing customers, cash and open lots, from files, all or nothing. */
@ApplicationModule(
        allowedDependencies = {
            "core",
            "tabular",
            "rulebook",
            "risk",
            "platform",
            "access",
            "market",
            "ledger",
            "accounts",
            "positions",
            "calls"
        })
@NullMarked
package io.kitahama.migration;

import org.jspecify.annotations.NullMarked;
import org.springframework.modulith.ApplicationModule;
