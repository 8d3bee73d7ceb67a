/** The routes under {@code /api/v1/staff}. */
@NullMarked
package io.kitahama.api.staff;

import org.jspecify.annotations.NullMarked;
