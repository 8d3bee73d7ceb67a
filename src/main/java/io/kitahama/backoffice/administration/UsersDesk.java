package io.kitahama.backoffice.administration;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Role;
import io.kitahama.access.StaffAdministration;
import io.kitahama.access.User;
import io.kitahama.access.Users;
import io.kitahama.access.Who;
import io.kitahama.backoffice.blocks.Action;
import io.kitahama.backoffice.blocks.Cell;
import io.kitahama.backoffice.blocks.Facts;
import io.kitahama.backoffice.blocks.Field;
import io.kitahama.backoffice.blocks.Filters;
import io.kitahama.backoffice.blocks.Listing;
import io.kitahama.backoffice.blocks.OfficePage;
import io.kitahama.backoffice.blocks.SecondPerson;
import io.kitahama.backoffice.blocks.Tone;
import io.kitahama.backoffice.blocks.Words;
import io.kitahama.backoffice.customers.ProfileFields;
import io.kitahama.platform.Page;
import io.kitahama.web.Done;
import io.kitahama.web.Form;
import java.util.TreeSet;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** Staff and their roles, and shutting any user out. */
@Controller
@RequestMapping(UsersDesk.PATH)
@Allowed(Who.ADMINISTRATION)
class UsersDesk {

    static final String PATH = "/backoffice/users";

    private final Users users;
    private final StaffAdministration administration;

    UsersDesk(Users users, StaffAdministration administration) {
        this.users = users;
        this.administration = administration;
    }

    @GetMapping
    OfficePage list(Form form) {
        Filters by = Filters.of(form);
        String login = by.text("anyLogin");
        return OfficePage.titled("users")
                .with(Action.forApproval(
                                "invite",
                                PATH,
                                Field.text("login"),
                                Field.text("name"),
                                Field.text("email"),
                                ProfileFields.language(),
                                Field.boxes("roles", Role.class))
                        .advising("inviteAdvice")
                        .folded())
                .with(Listing.paged(
                                "users",
                                by,
                                paging -> login == null
                                        ? administration.staff(paging)
                                        : Page.whole(
                                                users.withLogin(login).stream().toList()))
                        .column("login", user -> Cell.link(pathOf(user.id()), user.login()))
                        .prose("name", User::name)
                        .prose("roles", user -> new TreeSet<>(user.roles()))
                        .column("secondFactor", User::secondFactor)
                        .column("status", UsersDesk::state));
    }

    @GetMapping("/{id}")
    OfficePage one(@PathVariable long id) {
        User user = users.get(id);
        return OfficePage.titled("userOf", user.name())
                .with(Facts.titled("profile")
                        .and("login", user.login())
                        .and("email", user.email())
                        .and("account", user.account())
                        .and("secondFactor", user.secondFactor())
                        .and("status", state(user)))
                .withIf(
                        user.isStaff(),
                        Action.forApproval(
                                "changeRoles",
                                pathOf(id) + "/roles",
                                Field.boxes("roles", Role.class).initially(user.roles())))
                .with(Action.forApproval("restore", pathOf(id) + "/restore", Field.box("removeSecondFactor"))
                        .advising("restoreAdvice")
                        .folded())
                .withIf(
                        user.enabled(),
                        Action.of("disable", pathOf(id) + "/disable")
                                .advising("disableAdvice")
                                .dangerous()
                                .folded());
    }

    @PostMapping
    String invite(Actor.Staff administrator, Form form) {
        return form.once(() -> SecondPerson.asked(administration.invite(
                administrator, form.text("login"), ProfileFields.identity(form), form.choices("roles", Role.class))));
    }

    @PostMapping("/{id}/roles")
    String changeRoles(Actor.Staff administrator, @PathVariable long id, Form form) {
        return form.once(() ->
                SecondPerson.asked(administration.askForRoles(administrator, id, form.choices("roles", Role.class))));
    }

    @PostMapping("/{id}/restore")
    String restore(Actor.Staff administrator, @PathVariable long id, Form form) {
        return form.once(() ->
                SecondPerson.asked(administration.askToRestore(administrator, id, form.has("removeSecondFactor"))));
    }

    @PostMapping("/{id}/disable")
    String disable(Actor.Staff administrator, @PathVariable long id, Form form) {
        return form.once(
                () -> Done.at(pathOf(administration.disable(administrator, id).id()), Words.of("saved")));
    }

    private static Cell state(User user) {
        return user.enabled() ? Cell.badge(Words.of("enabled"), Tone.GOOD) : Cell.badge(Words.of("disabled"), Tone.BAD);
    }

    private static String pathOf(long id) {
        return PATH + "/" + id;
    }
}
