package io.kitahama.api.staff;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Approvals;
import io.kitahama.access.Who;
import io.kitahama.accounts.AccountStatus;
import io.kitahama.accounts.Accounts;
import io.kitahama.accounts.Customer;
import io.kitahama.accounts.Customers;
import io.kitahama.accounts.DepositMoves;
import io.kitahama.accounts.Profile;
import io.kitahama.accounts.Restriction;
import io.kitahama.accounts.Restrictions;
import io.kitahama.accounts.Standing;
import io.kitahama.api.staff.ApprovalsApi.Asked;
import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The register of customers. */
@RestController
@RequestMapping("/api/v1/staff")
@RequiredArgsConstructor
class CustomersApi {

    record NewRestriction(
            Restriction restriction,
            Restrictions.Reason reason,
            @Nullable String note) {}

    record BankLine(Money amount, String reference) {}

    private final Customers customers;
    private final Accounts accounts;
    private final Restrictions restrictions;
    private final Approvals approvals;

    @GetMapping("/customers")
    @Allowed({Who.REVIEW, Who.OPERATIONS, Who.RISK})
    Page<Customer> searchCustomers(
            @RequestParam(required = false) @Nullable String q,
            @RequestParam(required = false) @Nullable AccountStatus status,
            @RequestParam(defaultValue = "false") boolean restricted,
            Paging paging) {
        return customers.search(new Customers.Search(q, status, restricted), paging);
    }

    @PostMapping("/customers")
    @Allowed(Who.REVIEW)
    Customer register(Actor.Staff staff, @RequestBody Profile profile) {
        return customers.get(customers.register(staff, profile));
    }

    @GetMapping("/customers/{account}")
    @Allowed({Who.REVIEW, Who.OPERATIONS, Who.RISK})
    Customer customer(@PathVariable AccountId account) {
        return customers.get(account);
    }

    @PutMapping("/customers/{account}/profile")
    @Allowed(Who.REVIEW)
    Customer changeProfile(Actor.Staff staff, @PathVariable AccountId account, @RequestBody Profile profile) {
        return customers.changeProfile(staff, account, profile);
    }

    @GetMapping("/customers/{account}/restrictions")
    @Allowed({Who.REVIEW, Who.OPERATIONS, Who.RISK})
    Page<Restrictions.Imposed> restrictions(@PathVariable AccountId account) {
        return Page.whole(restrictions.history(account));
    }

    @PostMapping("/customers/{account}/restrictions")
    @Allowed({Who.REVIEW, Who.RISK})
    Restrictions.Imposed restrict(
            Actor.Staff staff, @PathVariable AccountId account, @RequestBody NewRestriction body) {
        return restrictions.impose(staff, account, body.restriction(), body.reason(), body.note());
    }

    @DeleteMapping("/customers/{account}/restrictions/{id}")
    @Allowed({Who.REVIEW, Who.RISK})
    Restrictions.Imposed lift(Actor.Staff staff, @PathVariable AccountId account, @PathVariable long id) {
        return restrictions.lift(staff, account, id);
    }

    @PostMapping("/customers/{account}/close")
    @Allowed(Who.REVIEW)
    Standing closeAccount(Actor.Staff staff, @PathVariable AccountId account) {
        return accounts.close(staff, account);
    }

    @PostMapping("/customers/{account}/deposit-moves")
    @Allowed(Who.OPERATIONS)
    Asked moveDeposit(Actor.Staff staff, @PathVariable AccountId account, @RequestBody BankLine line) {
        return new Asked(approvals.request(staff, new DepositMoves.Move(account, line.amount(), line.reference())));
    }
}
