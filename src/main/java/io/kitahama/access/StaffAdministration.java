package io.kitahama.access;

import io.kitahama.access.credentials.WebSessionStore;
import io.kitahama.access.users.Restorations;
import io.kitahama.access.users.RoleChanges;
import io.kitahama.access.users.UserRepository;
import io.kitahama.access.users.UserStore;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import java.util.Set;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;

/** What administrators do to users. Giving access takes a second person; shutting somebody out takes one, at once. */
@Component
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class StaffAdministration {

    private final UserRepository repository;
    private final UserStore store;
    private final Users users;
    private final Approvals approvals;
    private final PasswordResets resets;
    private final WebSessionStore sessions;
    private final ApiTokens tokens;
    private final AuditTrail trail;

    public Page<User> staff(Paging paging) {
        return store.staff(paging);
    }

    /**
     * Adds a member of staff with no role, mails them a link to choose a password, and asks for their roles. The
     * administrator never knows the password, and so cannot become their own second person.
     *
     * @return the approval's id
     */
    @Transactional
    public long invite(Actor by, String login, Identity identity, Set<Role> roles) {
        by.require(Role.ADMINISTRATION);
        if (identity.email() == null) {
            throw new Refusal("INVALID_REQUEST", "access.text.missing", Message.of("access.field.email"));
        }
        User user = users.addStaff(by, login, identity, Set.of(), null);
        resets.ask(user.login());
        return askForRoles(by, user.id(), roles);
    }

    /** Asks that a member of staff hold exactly these roles, and returns the approval's id. */
    public long askForRoles(Actor by, long userId, Set<Role> roles) {
        return approvals.request(by, new RoleChanges.Change(userId, roles));
    }

    /** Asks to let a user in again, and returns the approval's id. One who lost their phone also needs the second factor removed. */
    public long askToRestore(Actor by, long userId, boolean removeSecondFactor) {
        return approvals.request(by, new Restorations.Restoration(userId, removeSecondFactor));
    }

    /** Ends a user's web sessions and API tokens, and keeps them from logging in. */
    @Transactional
    public User disable(Actor by, long userId) {
        by.require(Role.ADMINISTRATION);
        User user = users.get(userId);
        if (user.actor().reference().equals(by.reference())) {
            throw new Refusal("INVALID_REQUEST", "access.user.self");
        }
        if (repository.lock(userId).disable()) {
            sessions.endAll(user);
            tokens.revokeAll(user);
            trail.record(by, user.account(), Message.of("access.user.disabled", user.login()), user, users.get(userId));
        }
        return users.get(userId);
    }
}
