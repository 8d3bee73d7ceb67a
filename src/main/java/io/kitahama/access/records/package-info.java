/** The records of who did what: requests for a second person's approval, and the audit trail. */
@NullMarked
package io.kitahama.access.records;

import org.jspecify.annotations.NullMarked;
