/** A customer's account: applying for it, its home page, cash and what is owed, notices, statements and profile. */
@NullMarked
package io.kitahama.portal.account;

import org.jspecify.annotations.NullMarked;
