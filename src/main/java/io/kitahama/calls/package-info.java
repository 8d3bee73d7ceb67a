/** What customers owe: margin calls (追証), deficits (不足金) and the debts that they leave. */
@ApplicationModule(
        allowedDependencies = {
            "core",
            "rulebook",
            "platform",
            "access",
            "notices",
            "market",
            "ledger",
            "accounts",
            "positions",
            "margin",
            "limits"
        })
@NullMarked
package io.kitahama.calls;

import org.jspecify.annotations.NullMarked;
import org.springframework.modulith.ApplicationModule;
