/** The double-entry ledger, the account lock, settlement and the audit. */
@NullMarked
package io.kitahama.ledger;

import org.jspecify.annotations.NullMarked;
