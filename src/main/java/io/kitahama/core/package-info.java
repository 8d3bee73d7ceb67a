/** The values that every module speaks in: money, prices, series, ids, messages and errors. */
@ApplicationModule(allowedDependencies = {})
@NullMarked
package io.kitahama.core;

import org.jspecify.annotations.NullMarked;
import org.springframework.modulith.ApplicationModule;
