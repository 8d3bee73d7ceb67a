/** What the ledger does by the clock: it settles cash on each value date, and audits a live database. */
@NullMarked
package io.kitahama.ledger.schedule;

import org.jspecify.annotations.NullMarked;
