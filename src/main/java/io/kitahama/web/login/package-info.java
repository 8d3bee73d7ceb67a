/** Logging in to the pages, and a user's own password, second factor and API tokens. */
@NullMarked
package io.kitahama.web.login;

import org.jspecify.annotations.NullMarked;
