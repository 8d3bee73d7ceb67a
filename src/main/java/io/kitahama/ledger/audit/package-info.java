/** Runs the audit of a live database on a schedule, and keeps what each run found. */
@NullMarked
package io.kitahama.ledger.audit;

import org.jspecify.annotations.NullMarked;
