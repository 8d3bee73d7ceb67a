/** Risk between the nightly runs: the whole book at current and stressed prices, and warnings that are not calls. */
@ApplicationModule(
        allowedDependencies = {
            "core",
            "rulebook",
            "risk",
            "platform",
            "access",
            "notices",
            "market",
            "ledger",
            "positions",
            "margin"
        })
@NullMarked
package io.kitahama.monitoring;

import org.jspecify.annotations.NullMarked;
import org.springframework.modulith.ApplicationModule;
