/** What every stored module stands on: SQL, transactions, time, caches and background work. */
@ApplicationModule(allowedDependencies = {"core"})
@NullMarked
package io.kitahama.platform;

import org.jspecify.annotations.NullMarked;
import org.springframework.modulith.ApplicationModule;
