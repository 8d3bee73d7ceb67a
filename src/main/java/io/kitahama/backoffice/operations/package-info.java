/** The desks for each day's routine: files, the nightly run, expiry, reconciliation and reports. */
@NullMarked
package io.kitahama.backoffice.operations;

import org.jspecify.annotations.NullMarked;
