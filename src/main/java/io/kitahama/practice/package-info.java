/** Stand-ins for the outside world, for the demo, the sandbox and a broker's trials: an exchange and a clearing house. */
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
            "market",
            "positions",
            "orders",
            "expiry",
            "assignment",
            "clearing",
            "fix"
        })
@NullMarked
package io.kitahama.practice;

import org.jspecify.annotations.NullMarked;
import org.springframework.modulith.ApplicationModule;
