package io.kitahama.backoffice.customers;

import io.kitahama.accounts.Customer;
import io.kitahama.accounts.Customers;
import io.kitahama.backoffice.blocks.Links;
import io.kitahama.backoffice.blocks.OfficePage;
import io.kitahama.core.AccountId;
import org.springframework.stereotype.Component;

/** The heading and tabs that all pages of one account share. */
@Component
class AccountPages {

    private final Customers customers;

    AccountPages(Customers customers) {
        this.customers = customers;
    }

    OfficePage of(AccountId account) {
        return of(customers.get(account));
    }

    OfficePage of(Customer customer) {
        String path = CustomersDesk.pathOf(customer.account());
        return OfficePage.titled(
                        "accountOf",
                        customer.account().toString(),
                        customer.profile().name())
                .with(Links.tabs()
                        .to("overview", path)
                        .to("positions", path + "/positions")
                        .to("margin", path + "/margin")
                        .to("trades", path + "/trades")
                        .to("cash", path + "/cash"));
    }
}
