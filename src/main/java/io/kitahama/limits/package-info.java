/** Position limits (建玉上限), the exchange's measures, and the checks that an opening order must pass. */
@ApplicationModule(
        allowedDependencies = {
            "core",
            "rulebook",
            "risk",
            "platform",
            "access",
            "market",
            "ledger",
            "positions",
            "margin"
        })
@NullMarked
package io.kitahama.limits;

import org.jspecify.annotations.NullMarked;
import org.springframework.modulith.ApplicationModule;
