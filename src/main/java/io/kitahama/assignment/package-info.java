/** Hands the clearing house's notice on to short accounts, by draws that customers can check. */
@ApplicationModule(
        allowedDependencies = {
            "core",
            "tabular",
            "rulebook",
            "draw",
            "platform",
            "access",
            "market",
            "positions",
            "calls",
            "expiry"
        })
@NullMarked
package io.kitahama.assignment;

import org.jspecify.annotations.NullMarked;
import org.springframework.modulith.ApplicationModule;
