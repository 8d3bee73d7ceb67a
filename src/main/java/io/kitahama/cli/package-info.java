/** The commands of {@code kitahama.jar}. Those that need no database do not start Spring. */
@ApplicationModule(
        allowedDependencies = {
            "core",
            "tabular",
            "rulebook",
            "risk",
            "feeds",
            "draw",
            "platform",
            "access",
            "notices",
            "market",
            "ledger",
            "margin",
            "nightly",
            "migration",
            "fix",
            "practice",
            "simulation"
        })
@NullMarked
package io.kitahama.cli;

import org.jspecify.annotations.NullMarked;
import org.springframework.modulith.ApplicationModule;
