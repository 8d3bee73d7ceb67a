package io.kitahama.api.staff;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Identity;
import io.kitahama.access.Role;
import io.kitahama.access.StaffAdministration;
import io.kitahama.access.User;
import io.kitahama.access.Users;
import io.kitahama.access.Who;
import io.kitahama.api.staff.ApprovalsApi.Asked;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import java.util.Set;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Staff, their roles, and shutting any user out. */
@RestController
@RequestMapping("/api/v1/staff/users")
@Allowed(Who.ADMINISTRATION)
@RequiredArgsConstructor
class UsersApi {

    record Invitation(String login, Identity identity, Set<Role> roles) {}

    record Roles(Set<Role> roles) {}

    record Restoration(boolean removeSecondFactor) {}

    private final Users users;
    private final StaffAdministration administration;

    /** The staff, or the one user, customer or not, who has that login. */
    @GetMapping
    Page<User> users(@RequestParam(required = false) @Nullable String login, Paging paging) {
        return login == null
                ? administration.staff(paging)
                : Page.whole(users.withLogin(login).stream().toList());
    }

    @PostMapping
    Asked invite(Actor.Staff administrator, @RequestBody Invitation body) {
        return new Asked(administration.invite(administrator, body.login(), body.identity(), body.roles()));
    }

    @PostMapping("/{id}/roles")
    Asked changeRoles(Actor.Staff administrator, @PathVariable long id, @RequestBody Roles body) {
        return new Asked(administration.askForRoles(administrator, id, body.roles()));
    }

    @PostMapping("/{id}/disable")
    User disable(Actor.Staff administrator, @PathVariable long id) {
        return administration.disable(administrator, id);
    }

    @PostMapping("/{id}/restore")
    Asked restore(Actor.Staff administrator, @PathVariable long id, @RequestBody Restoration body) {
        return new Asked(administration.askToRestore(administrator, id, body.removeSecondFactor()));
    }
}
