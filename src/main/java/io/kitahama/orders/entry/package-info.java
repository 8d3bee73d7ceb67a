/** What an order must pass before it is taken, amended or sent: its terms, its prices and the account's money. */
@NullMarked
package io.kitahama.orders.entry;

import org.jspecify.annotations.NullMarked;
