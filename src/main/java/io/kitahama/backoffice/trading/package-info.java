/** The desks for orders, their alerts and reports, what is booked off the book, and the FIX sessions. */
@NullMarked
package io.kitahama.backoffice.trading;

import org.jspecify.annotations.NullMarked;
