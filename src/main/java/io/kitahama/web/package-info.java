/** What the portal and the back office share: logging in, the page layout and the forms. */
@ApplicationModule(
        allowedDependencies = {"core", "tabular", "rulebook", "risk", "platform", "access", "market", "margin"})
@NullMarked
package io.kitahama.web;

import org.jspecify.annotations.NullMarked;
import org.springframework.modulith.ApplicationModule;
