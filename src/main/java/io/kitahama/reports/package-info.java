/** The documents that customers are issued (報告書), and the reports that staff send to the exchange. */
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
            "positions"
        })
@NullMarked
package io.kitahama.reports;

import org.jspecify.annotations.NullMarked;
import org.springframework.modulith.ApplicationModule;
