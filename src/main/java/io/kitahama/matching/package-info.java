/** An exchange as plain classes: order books, auctions, price limits, circuit breakers and statistics. */
@ApplicationModule(allowedDependencies = {"core", "rulebook"})
@NullMarked
package io.kitahama.matching;

import org.jspecify.annotations.NullMarked;
import org.springframework.modulith.ApplicationModule;
