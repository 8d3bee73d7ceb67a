/** Option pricing and margin models: pure functions of an immutable risk snapshot and a portfolio. */
@ApplicationModule(allowedDependencies = {"core", "rulebook"})
@NullMarked
package io.kitahama.risk;

import org.jspecify.annotations.NullMarked;
import org.springframework.modulith.ApplicationModule;
