package io.kitahama.access.users;

import io.kitahama.access.Identity;
import io.kitahama.access.Role;
import io.kitahama.access.Totp;
import io.kitahama.access.User;
import io.kitahama.access.credentials.Passwords;
import io.kitahama.platform.NumberedEntity;
import jakarta.persistence.Basic;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/** A customer or member of staff who can log in, with their secrets. Everybody else sees a {@link User}. */
@Entity
@DynamicUpdate
public class AppUser extends NumberedEntity {

    @Column(updatable = false)
    private String login;

    @Basic
    private String name;

    private @Nullable String email;

    @Basic
    private String language;

    @Basic
    private String roles;

    private boolean enabled;
    private @Nullable String passwordHash;
    private @Nullable String totpSecret;

    @Basic
    private long totpLastStep;

    protected AppUser() {}

    /** A member of staff. Customers come by the thousand, through {@link UserStore}. */
    public AppUser(String login, Identity identity, Set<Role> roles, @Nullable String passwordHash) {
        this.login = login;
        this.name = identity.name();
        this.email = identity.email();
        this.language = identity.language().getLanguage();
        this.roles = column(roles);
        this.enabled = true;
        this.passwordHash = passwordHash;
    }

    /** Returns whether the e-mail address changed. */
    public boolean changeIdentity(Identity identity) {
        boolean newAddress = !Objects.equals(email, identity.email());
        name = identity.name();
        email = identity.email();
        language = identity.language().getLanguage();
        return newAddress;
    }

    void changeRoles(Set<Role> granted) {
        roles = column(granted);
    }

    /** False if the user was disabled already. */
    public boolean disable() {
        boolean wasEnabled = enabled;
        enabled = false;
        return wasEnabled;
    }

    void enable() {
        enabled = true;
    }

    public boolean hasPassword(String password) {
        return Passwords.matches(password, passwordHash);
    }

    public void changePassword(String hash) {
        passwordHash = hash;
    }

    public Optional<Totp> secondFactor() {
        return Optional.ofNullable(totpSecret).map(Totp::new);
    }

    /** False if there is one already, which stays. The code of that time step counts as spent. */
    public boolean setUpSecondFactor(Totp totp, long step) {
        if (totpSecret != null) {
            return false;
        }
        totpSecret = totp.secret();
        totpLastStep = step;
        return true;
    }

    public void removeSecondFactor() {
        totpSecret = null;
    }

    private static String column(Set<Role> roles) {
        return roles.stream().sorted().map(Role::name).collect(Collectors.joining(" "));
    }
}
