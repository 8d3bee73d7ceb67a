/** What owing money means for a customer: the notices that they get, and what they may no longer do. */
@NullMarked
package io.kitahama.calls.arrears;

import org.jspecify.annotations.NullMarked;
