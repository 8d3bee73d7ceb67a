/** Shares an assignment notice (割当) out among short accounts, by a draw that anyone can check afterwards. */
@ApplicationModule(allowedDependencies = {"core", "tabular"})
@NullMarked
package io.kitahama.draw;

import org.jspecify.annotations.NullMarked;
import org.springframework.modulith.ApplicationModule;
