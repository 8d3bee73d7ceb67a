/** Customers and their derivatives accounts: the application, its ten checks, restrictions and closing. */
@ApplicationModule(allowedDependencies = {"core", "rulebook", "platform", "access", "notices", "market", "ledger"})
@NullMarked
package io.kitahama.accounts;

import org.jspecify.annotations.NullMarked;
import org.springframework.modulith.ApplicationModule;
