/** The double-entry ledger, the account lock, settlement and the audit. */
@ApplicationModule(allowedDependencies = {"core", "rulebook", "platform", "market"})
@NullMarked
package io.kitahama.ledger;

import org.jspecify.annotations.NullMarked;
import org.springframework.modulith.ApplicationModule;
