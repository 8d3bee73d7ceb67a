/** Mail: the outbox of notices, links that reset a password, and the relay that takes both. */
@NullMarked
package io.kitahama.notices.mail;

import org.jspecify.annotations.NullMarked;
