/** The rules of the exchanges and the broker as dated data: calendar, hours, products, fees and limits. */
@ApplicationModule(allowedDependencies = {"core", "tabular"})
@NullMarked
package io.kitahama.rulebook;

import org.jspecify.annotations.NullMarked;
import org.springframework.modulith.ApplicationModule;
