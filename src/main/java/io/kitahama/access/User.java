package io.kitahama.access;

import io.kitahama.core.AccountId;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Somebody who can log in, without their secrets.
 *
 * @param account null for a member of staff
 * @param secondFactor whether an authenticator app is set up
 */
public record User(
        long id,
        String login,
        @Nullable AccountId account,
        String name,
        @Nullable String email,
        Locale language,
        Set<Role> roles,
        boolean enabled,
        boolean secondFactor) {

    public Actor actor() {
        return account == null ? new Actor.Staff(id, name, roles) : new Actor.Customer(account);
    }

    public boolean isStaff() {
        return account == null;
    }

    public Identity identity() {
        return new Identity(name, email, language);
    }
}
