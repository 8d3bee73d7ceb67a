/** The fills, revisions and ends that staff enter when the venue's report does not come, and their approvals. */
@NullMarked
package io.kitahama.orders.byhand;

import org.jspecify.annotations.NullMarked;
