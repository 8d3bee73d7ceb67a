/** Notices as they are stored, with how far each has got on its way to the customer. */
@NullMarked
package io.kitahama.notices.delivery;

import org.jspecify.annotations.NullMarked;
