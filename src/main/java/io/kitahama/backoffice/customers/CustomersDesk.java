package io.kitahama.backoffice.customers;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.accounts.AccountStatus;
import io.kitahama.accounts.Accounts;
import io.kitahama.accounts.Customer;
import io.kitahama.accounts.Customers;
import io.kitahama.accounts.Restriction;
import io.kitahama.accounts.Restrictions;
import io.kitahama.accounts.Standing;
import io.kitahama.backoffice.blocks.Action;
import io.kitahama.backoffice.blocks.Cell;
import io.kitahama.backoffice.blocks.Filters;
import io.kitahama.backoffice.blocks.Listing;
import io.kitahama.backoffice.blocks.OfficePage;
import io.kitahama.backoffice.blocks.Tone;
import io.kitahama.backoffice.blocks.Words;
import io.kitahama.core.AccountId;
import io.kitahama.web.Done;
import io.kitahama.web.Form;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** The register of customers: search, registration, and what review staff change on an account. */
@Controller
@RequestMapping(CustomersDesk.PATH)
@Allowed(Who.REVIEW)
class CustomersDesk {

    static final String PATH = "/backoffice/customers";

    private final Customers customers;
    private final Accounts accounts;
    private final Restrictions restrictions;

    CustomersDesk(Customers customers, Accounts accounts, Restrictions restrictions) {
        this.customers = customers;
        this.accounts = accounts;
        this.restrictions = restrictions;
    }

    static String pathOf(AccountId account) {
        return PATH + "/" + account;
    }

    @GetMapping
    @Allowed({Who.REVIEW, Who.OPERATIONS, Who.RISK})
    OfficePage search(Form form) {
        Filters by = Filters.of(form);
        var search = new Customers.Search(
                by.text("search"), by.choice("status", AccountStatus.class), by.ticked("restrictedOnly"));
        return OfficePage.titled("customers")
                .with(Action.of("registerCustomer", PATH, ProfileFields.blank())
                        .advising("registerAdvice")
                        .folded())
                .with(Listing.paged("customers", by, paging -> customers.search(search, paging))
                        .column("account", Customer::account)
                        .column(
                                "name",
                                found -> Cell.prose(found.profile().name()).leadingTo(pathOf(found.account())))
                        .column("category", found -> found.profile().category())
                        .column("status", found -> found.standing().status())
                        .column("accountKind", found -> found.standing().kind())
                        .column("restriction", found -> restriction(found.standing()))
                        .column("registeredAt", Customer::registeredAt));
    }

    @PostMapping
    String register(Actor.Staff reviewer, Form form) {
        return form.once(() -> saved(customers.register(reviewer, ProfileFields.read(form))));
    }

    @PostMapping("/{account}/profile")
    String changeProfile(Actor.Staff reviewer, @PathVariable AccountId account, Form form) {
        return form.once(() -> saved(customers
                .changeProfile(reviewer, account, ProfileFields.read(form))
                .account()));
    }

    @PostMapping("/{account}/close")
    String close(Actor.Staff reviewer, @PathVariable AccountId account, Form form) {
        return form.once(() -> saved(accounts.close(reviewer, account).account()));
    }

    @PostMapping("/{account}/restrictions")
    @Allowed({Who.REVIEW, Who.RISK})
    String restrict(Actor.Staff staff, @PathVariable AccountId account, Form form) {
        return form.once(() -> {
            restrictions.impose(
                    staff,
                    account,
                    form.choice("restriction", Restriction.class),
                    form.choice("reason", Restrictions.Reason.class),
                    form.textOrEmpty("note"));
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

    static @Nullable Cell restriction(Standing standing) {
        return standing.restriction() == Restriction.NONE ? null : Cell.badge(standing.restriction(), Tone.BAD);
    }

    private static Done saved(AccountId account) {
        return Done.at(pathOf(account), Words.of("saved"));
    }
}
