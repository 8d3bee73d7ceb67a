/** Users as they are stored, and the changes to them that take a second administrator. */
@NullMarked
package io.kitahama.access.users;

import org.jspecify.annotations.NullMarked;
