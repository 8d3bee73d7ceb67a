/** What the market says: the rules in force, stored files, snapshots, marks, quotes, listed series and SQ values. */
@ApplicationModule(allowedDependencies = {"core", "tabular", "rulebook", "risk", "feeds", "platform", "access"})
@NullMarked
package io.kitahama.market;

import org.jspecify.annotations.NullMarked;
import org.springframework.modulith.ApplicationModule;
