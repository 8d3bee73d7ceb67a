/** Readers of the files that exchanges and clearing houses publish: settlement prices, scan parameters and SPAN. */
@ApplicationModule(allowedDependencies = {"core", "tabular", "rulebook", "risk"})
@NullMarked
package io.kitahama.feeds;

import org.jspecify.annotations.NullMarked;
import org.springframework.modulith.ApplicationModule;
