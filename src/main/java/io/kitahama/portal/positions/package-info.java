/** What a customer holds: positions and their margin, expiries and exercise, and assignment draws. */
@NullMarked
package io.kitahama.portal.positions;

import org.jspecify.annotations.NullMarked;
