package io.kitahama.access.users;

import io.kitahama.access.Actor;
import io.kitahama.access.AuditTrail;
import io.kitahama.access.Operation;
import io.kitahama.access.Role;
import io.kitahama.access.User;
import io.kitahama.access.Users;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import java.util.Objects;
import java.util.Set;
import org.springframework.stereotype.Component;

/** A change to the roles of a member of staff. It counts from their next request. */
@Component
public class RoleChanges extends Operation<RoleChanges.Change> {

    public record Change(long userId, Set<Role> roles) {}

    private final UserRepository repository;
    private final Users users;
    private final AuditTrail trail;

    RoleChanges(UserRepository repository, Users users, AuditTrail trail) {
        super("ROLE_CHANGE", Change.class, Role.ADMINISTRATION);
        this.repository = repository;
        this.users = users;
        this.trail = trail;
    }

    @Override
    public void check(Change change) {
        if (!users.get(change.userId()).isStaff()) {
            throw new Refusal("INVALID_REQUEST", "access.roles.customer");
        }
    }

    @Override
    public Message describe(Change change) {
        User user = users.get(change.userId());
        String address = Objects.requireNonNullElse(user.email(), user.login());
        return Message.of("access.roles.change", user.name(), address, names(user.roles()), names(change.roles()));
    }

    @Override
    public void carryOut(Change change, Actor approver) {
        User user = users.get(change.userId());
        repository.lock(user.id()).changeRoles(change.roles());
        trail.record(approver, Message.of("access.roles.changed", user.login()), user.roles(), change.roles());
    }

    private static Message names(Set<Role> roles) {
        return roles.stream()
                .sorted()
                .map(Role::label)
                .reduce((first, second) -> Message.of("access.roles.and", first, second))
                .orElse(Message.of("access.roles.none"));
    }
}
