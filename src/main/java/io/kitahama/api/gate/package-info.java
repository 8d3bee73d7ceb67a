/** What every request passes: its token, the limits, its idempotency key, strict JSON, and errors as problems. */
@NullMarked
package io.kitahama.api.gate;

import org.jspecify.annotations.NullMarked;
