/** The one place where people's files are read, however they were saved, and where CSV is written. */
@ApplicationModule(allowedDependencies = {"core"})
@NullMarked
package io.kitahama.tabular;

import org.jspecify.annotations.NullMarked;
import org.springframework.modulith.ApplicationModule;
