/** Dials the member and keeps a session going: TLS, sequence numbers, and which instance holds it. */
@NullMarked
package io.kitahama.fix.session;

import org.jspecify.annotations.NullMarked;
