package io.kitahama.portal.account;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Identity;
import io.kitahama.access.Logins;
import io.kitahama.access.Users;
import io.kitahama.access.Who;
import io.kitahama.accounts.Accounts;
import io.kitahama.accounts.Customers;
import io.kitahama.accounts.Profile;
import io.kitahama.core.Message;
import io.kitahama.web.Choice;
import io.kitahama.web.Done;
import io.kitahama.web.Form;
import jakarta.validation.Valid;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.NotBlank;
import java.util.List;
import java.util.Locale;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;

/** What the broker has on file, and closing the account. */
@Controller
@Allowed(Who.CUSTOMER)
@RequiredArgsConstructor
class ProfilePages {

    private static final String PAGE = "/portal/profile";
    private static final List<Choice> LANGUAGES = List.of(new Choice("ja", "日本語"), new Choice("en", "English"));

    record PasswordForm(String current) {}

    record ContactForm(
            @NotBlank String email,
            String phone,
            String address,
            String occupation,
            @NotBlank String language) {

        /** The rest of a profile is changed only by staff. */
        Profile applyTo(Profile old) {
            var identity = new Identity(old.name(), email, language.equals("en") ? Locale.ENGLISH : Locale.JAPANESE);
            return new Profile(identity, old.company(), old.category(), address, phone, old.birthDate(), occupation);
        }
    }

    record ClosingForm(
            @AssertTrue(message = "portal.profile.close.tick")
            boolean sure) {}

    private final Customers customers;
    private final Accounts accounts;
    private final Users users;
    private final Logins logins;

    @GetMapping(PAGE)
    String profile(Actor.Customer customer, Model model) {
        model.addAttribute("customer", customers.get(customer.account()));
        model.addAttribute("languages", LANGUAGES);
        return "portal/profile";
    }

    /**
     * Asks for the password, because whoever sets the e-mail address can reset the password. It runs in no
     * transaction, so that a wrong password still counts towards the lockout.
     */
    @PostMapping(PAGE)
    String change(Actor.Customer customer, Form form) {
        return form.stepwise(() -> {
            logins.confirm(users.of(customer), form.as(PasswordForm.class).current());
            Profile old = customers.get(customer.account()).profile();
            Profile changed = form.as(ContactForm.class).applyTo(old);
            customers.changeProfile(customer, customer.account(), changed);
            return Done.at(PAGE, Message.of("portal.profile.saved"));
        });
    }

    @PostMapping(PAGE + "/closing")
    String close(Actor.Customer customer, @Valid ClosingForm confirmed, Form form) {
        return form.once(() -> {
            accounts.close(customer, customer.account());
            return Done.at(PAGE, Message.of("portal.profile.closed"));
        });
    }
}
