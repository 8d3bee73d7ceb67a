/** The desks for applications, the register of customers, and one account's pages. */
@NullMarked
package io.kitahama.backoffice.customers;

import org.jspecify.annotations.NullMarked;
