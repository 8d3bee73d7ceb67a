/** Who may do what: users, roles, tokens, second-person approvals and the audit trail. */
@ApplicationModule(allowedDependencies = {"core", "platform"})
@NullMarked
package io.kitahama.access;

import org.jspecify.annotations.NullMarked;
import org.springframework.modulith.ApplicationModule;
