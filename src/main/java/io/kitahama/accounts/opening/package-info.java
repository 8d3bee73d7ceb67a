/** Applications for a derivatives account, and the checks and notes of their review. */
@NullMarked
package io.kitahama.accounts.opening;

import org.jspecify.annotations.NullMarked;
