/** The nightly run (夜間バッチ): one resumable job per trading day, shared between instances. */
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
            "margin",
            "calls",
            "orders",
            "expiry",
            "assignment",
            "clearing",
            "reports"
        })
@NullMarked
package io.kitahama.nightly;

import org.jspecify.annotations.NullMarked;
import org.springframework.modulith.ApplicationModule;
