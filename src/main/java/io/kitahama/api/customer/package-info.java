/** The routes of a customer's own account, and the few that any user may call. */
@NullMarked
package io.kitahama.api.customer;

import org.jspecify.annotations.NullMarked;
