package io.kitahama.access.users;

import io.kitahama.access.Actor;
import io.kitahama.access.AuditTrail;
import io.kitahama.access.Operation;
import io.kitahama.access.Role;
import io.kitahama.access.User;
import io.kitahama.access.Users;
import io.kitahama.access.credentials.WebSessionStore;
import io.kitahama.core.Message;
import org.springframework.stereotype.Component;

/** Lets in again a user who was disabled, or who has lost their second factor. */
@Component
public class Restorations extends Operation<Restorations.Restoration> {

    public record Restoration(long userId, boolean removeSecondFactor) {}

    private final UserRepository repository;
    private final Users users;
    private final WebSessionStore sessions;
    private final AuditTrail trail;

    Restorations(UserRepository repository, Users users, WebSessionStore sessions, AuditTrail trail) {
        super("ACCESS_RESTORATION", Restoration.class, Role.ADMINISTRATION);
        this.repository = repository;
        this.users = users;
        this.sessions = sessions;
        this.trail = trail;
    }

    @Override
    public Message describe(Restoration restoration) {
        User user = users.get(restoration.userId());
        String key = restoration.removeSecondFactor() ? "access.restore.withoutTotp" : "access.restore";
        return Message.of(key, user.name(), user.login());
    }

    @Override
    public void carryOut(Restoration restoration, Actor approver) {
        User user = users.get(restoration.userId());
        AppUser restored = repository.lock(user.id());
        restored.enable();
        if (restoration.removeSecondFactor()) {
            restored.removeSecondFactor();
            sessions.endAll(user);
        }
        trail.record(approver, user.account(), describe(restoration), user, users.get(user.id()));
    }
}
