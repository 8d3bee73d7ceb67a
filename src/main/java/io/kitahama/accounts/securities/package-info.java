/** The built-in securities account, for a broker that keeps deposits in this ledger. */
@NullMarked
package io.kitahama.accounts.securities;

import org.jspecify.annotations.NullMarked;
