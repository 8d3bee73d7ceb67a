package io.kitahama.backoffice.customers;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.accounts.AccountStatus;
import io.kitahama.accounts.Accounts;
import io.kitahama.accounts.Customer;
import io.kitahama.accounts.Customers;
import io.kitahama.accounts.InvestorCategory;
import io.kitahama.accounts.Profile;
import io.kitahama.accounts.Restriction;
import io.kitahama.accounts.Restrictions;
import io.kitahama.backoffice.blocks.Words;
import io.kitahama.backoffice.shared.DeskList;
import io.kitahama.backoffice.shared.IdentityForm;
import io.kitahama.backoffice.shared.Options;
import io.kitahama.core.AccountId;
import io.kitahama.web.Done;
import io.kitahama.web.Form;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import java.time.LocalDate;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** The register of customers: search, registration, and what review staff change on an account. */
@Controller
@RequestMapping(CustomersDesk.PATH)
@Allowed(Who.REVIEW)
@RequiredArgsConstructor
class CustomersDesk {

    static final String PATH = "/backoffice/customers";

    record Filter(@Nullable String search, @Nullable AccountStatus status, boolean restrictedOnly) {

        Customers.Search toSearch() {
            return new Customers.Search(search, status, restrictedOnly);
        }
    }

    record ProfileForm(
            @NotNull InvestorCategory category,
            String address,
            String phone,
            @Nullable LocalDate birthDate,
            String occupation,
            boolean company) {

        Profile toProfile(IdentityForm identity) {
            return new Profile(identity.toIdentity(), company, category, address, phone, birthDate, occupation);
        }
    }

    record RestrictionForm(
            @NotNull Restriction restriction, @NotNull Restrictions.Reason reason, String note) {}

    private final Customers customers;
    private final Accounts accounts;
    private final Restrictions restrictions;

    /** The options of the fields that register a customer or change a profile. */
    static void addProfileOptions(Model model) {
        model.addAttribute("languages", Options.LANGUAGES);
        model.addAttribute("categories", InvestorCategory.values());
    }

    @GetMapping
    @Allowed({Who.REVIEW, Who.OPERATIONS, Who.RISK})
    String search(Form form, Model model) {
        var found = DeskList.paged(
                        "customers",
                        form,
                        paging -> customers.search(form.as(Filter.class).toSearch(), paging))
                .column("account", Customer::account)
                .column("name", customer -> customer.profile().name())
                .column("category", customer -> customer.profile().category())
                .column("status", customer -> customer.standing().status())
                .column("accountKind", customer -> customer.standing().kind())
                .column("restriction", CustomersDesk::restriction)
                .column("registeredAt", Customer::registeredAt);
        model.addAttribute("customers", found);
        model.addAttribute("statuses", AccountStatus.values());
        addProfileOptions(model);
        return "backoffice/customers/customers";
    }

    @PostMapping
    String register(Actor.Staff reviewer, @Valid IdentityForm identity, @Valid ProfileForm entered, Form form) {
        return form.once(() -> saved(customers.register(reviewer, entered.toProfile(identity))));
    }

    @PostMapping("/{account}/profile")
    String changeProfile(
            Actor.Staff reviewer,
            @PathVariable AccountId account,
            @Valid IdentityForm identity,
            @Valid ProfileForm entered,
            Form form) {
        return form.once(() -> saved(customers
                .changeProfile(reviewer, account, entered.toProfile(identity))
                .account()));
    }

    @PostMapping("/{account}/close")
    String close(Actor.Staff reviewer, @PathVariable AccountId account, Form form) {
        return form.once(() -> saved(accounts.close(reviewer, account).account()));
    }

    @PostMapping("/{account}/restrictions")
    @Allowed({Who.REVIEW, Who.RISK})
    String restrict(Actor.Staff staff, @PathVariable AccountId account, @Valid RestrictionForm entered, Form form) {
        return form.once(() -> {
            restrictions.impose(staff, account, entered.restriction(), entered.reason(), entered.note());
            return saved(account);
        });
    }

    @PostMapping("/{account}/restrictions/{id}/lift")
    @Allowed({Who.REVIEW, Who.RISK})
    String lift(Actor.Staff staff, @PathVariable AccountId account, @PathVariable long id, Form form) {
        return form.once(() -> {
            restrictions.lift(staff, account, id);
            return saved(account);
        });
    }

    private static @Nullable Restriction restriction(Customer customer) {
        Restriction restriction = customer.standing().restriction();
        return restriction == Restriction.NONE ? null : restriction;
    }

    private static Done saved(AccountId account) {
        return Done.at(PATH + "/" + account, Words.of("saved"));
    }
}
