/** What proves who somebody is: passwords, API tokens, reset links and web sessions, and the limit on guessing. */
@NullMarked
package io.kitahama.access.credentials;

import org.jspecify.annotations.NullMarked;
