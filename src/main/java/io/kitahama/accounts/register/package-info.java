/** Customers as they are stored: their profiles, where their accounts stand, and their restrictions. */
@NullMarked
package io.kitahama.accounts.register;

import org.jspecify.annotations.NullMarked;
