/** Quotes, the order ticket, working orders, and trying trades out before placing them. */
@NullMarked
package io.kitahama.portal.trading;

import org.jspecify.annotations.NullMarked;
