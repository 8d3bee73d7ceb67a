/** A venue over FIX 4.4, on QuickFIX/J: orders and their reports on one session, market data on another. */
@ApplicationModule(allowedDependencies = {"core", "rulebook", "platform", "access", "market", "orders"})
@NullMarked
package io.kitahama.fix;

import org.jspecify.annotations.NullMarked;
import org.springframework.modulith.ApplicationModule;
