/** The ledger's tables: each account's balances, the entries, and unsettled cash by value date. */
@NullMarked
package io.kitahama.ledger.books;

import org.jspecify.annotations.NullMarked;
