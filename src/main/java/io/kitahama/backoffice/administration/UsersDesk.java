package io.kitahama.backoffice.administration;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Identity;
import io.kitahama.access.Role;
import io.kitahama.access.StaffAdministration;
import io.kitahama.access.User;
import io.kitahama.access.Users;
import io.kitahama.access.Who;
import io.kitahama.backoffice.blocks.SecondPerson;
import io.kitahama.backoffice.blocks.Words;
import io.kitahama.backoffice.shared.DeskList;
import io.kitahama.backoffice.shared.IdentityForm;
import io.kitahama.backoffice.shared.Options;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.web.Done;
import io.kitahama.web.Form;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import java.util.Set;
import java.util.TreeSet;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** Staff and their roles, and shutting any user out. */
@Controller
@RequestMapping(UsersDesk.PATH)
@Allowed(Who.ADMINISTRATION)
@RequiredArgsConstructor
class UsersDesk {

    static final String PATH = "/backoffice/users";

    record Search(@Nullable String anyLogin) {}

    record InvitationForm(
            @NotBlank String login,
            @NotBlank String name,
            @Nullable String email,
            @NotBlank String language,
            Set<Role> roles) {

        Identity identity() {
            return new IdentityForm(name, email, language).toIdentity();
        }
    }

    record RolesForm(Set<Role> roles) {}

    record RestoreForm(boolean removeSecondFactor) {}

    private final Users users;
    private final StaffAdministration administration;

    @GetMapping
    String list(@Valid Search search, Form form, Model model) {
        model.addAttribute("languages", Options.LANGUAGES);
        model.addAttribute("roles", Role.values());
        model.addAttribute(
                "users",
                DeskList.paged("users", form, paging -> find(search.anyLogin(), paging))
                        .column("login", User::login)
                        .column("name", User::name)
                        .column("roles", user -> new TreeSet<>(user.roles()))
                        .column("secondFactor", User::secondFactor)
                        .column("status", user -> user.enabled() ? Words.of("enabled") : Words.of("disabled")));
        return "backoffice/administration/users";
    }

    @GetMapping("/{id}")
    String one(@PathVariable long id, Model model) {
        model.addAttribute("user", users.get(id));
        model.addAttribute("roles", Role.values());
        return "backoffice/administration/user";
    }

    @PostMapping
    String invite(Actor.Staff administrator, @Valid InvitationForm invited, Form form) {
        return form.once(() -> SecondPerson.asked(
                administration.invite(administrator, invited.login(), invited.identity(), invited.roles())));
    }

    @PostMapping("/{id}/roles")
    String changeRoles(Actor.Staff administrator, @PathVariable long id, @Valid RolesForm entered, Form form) {
        return form.once(() -> SecondPerson.asked(administration.askForRoles(administrator, id, entered.roles())));
    }

    @PostMapping("/{id}/restore")
    String restore(Actor.Staff administrator, @PathVariable long id, @Valid RestoreForm entered, Form form) {
        return form.once(
                () -> SecondPerson.asked(administration.askToRestore(administrator, id, entered.removeSecondFactor())));
    }

    @PostMapping("/{id}/disable")
    String disable(Actor.Staff administrator, @PathVariable long id, Form form) {
        return form.once(() -> {
            administration.disable(administrator, id);
            return Done.at(PATH + "/" + id, Words.of("saved"));
        });
    }

    /** The list is of staff, but a search by login finds a customer too. */
    private Page<User> find(@Nullable String login, Paging paging) {
        return login == null
                ? administration.staff(paging)
                : Page.whole(users.withLogin(login).stream().toList());
    }
}
