/** What an exercise day should come to, set against what has been booked for it. */
@NullMarked
package io.kitahama.expiry.booking;

import org.jspecify.annotations.NullMarked;
