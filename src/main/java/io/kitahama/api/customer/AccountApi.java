package io.kitahama.api.customer;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.accounts.Accounts;
import io.kitahama.accounts.Customer;
import io.kitahama.accounts.Customers;
import io.kitahama.accounts.Profile;
import io.kitahama.accounts.SecuritiesAccounts;
import io.kitahama.accounts.Standing;
import io.kitahama.api.openapi.PublishedAs;
import io.kitahama.core.AccountId;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** A customer's own account. */
@RestController
@RequestMapping("/api/v1")
@Allowed(Who.CUSTOMER)
@PublishedAs("CustomersApi")
@RequiredArgsConstructor
class AccountApi {

    record OwnAccount(
            AccountId account, Profile profile, Standing standing, SecuritiesAccounts.@Nullable Summary securities) {}

    private final Customers customers;
    private final Accounts accounts;
    private final SecuritiesAccounts securities;

    @GetMapping("/account")
    OwnAccount ownAccount(Actor.Customer caller) {
        Customer customer = customers.get(caller.account());
        return new OwnAccount(
                caller.account(),
                customer.profile(),
                customer.standing(),
                securities.find(caller.account()).orElse(null));
    }

    @PostMapping("/account/close")
    Standing closeOwnAccount(Actor.Customer caller) {
        return accounts.close(caller, caller.account());
    }
}
