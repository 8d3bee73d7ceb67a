/** What the broker tells a customer, in the portal and by mail. */
@ApplicationModule(allowedDependencies = {"core", "platform", "access"})
@NullMarked
package io.kitahama.notices;

import org.jspecify.annotations.NullMarked;
import org.springframework.modulith.ApplicationModule;
