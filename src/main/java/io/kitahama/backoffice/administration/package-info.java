/** The desks that control the staff's own work: users, approvals, the audit trail and the audit of the books. */
@NullMarked
package io.kitahama.backoffice.administration;

import org.jspecify.annotations.NullMarked;
