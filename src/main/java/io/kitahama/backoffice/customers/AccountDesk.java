package io.kitahama.backoffice.customers;

import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.accounts.AccountStatus;
import io.kitahama.accounts.Customer;
import io.kitahama.accounts.Customers;
import io.kitahama.accounts.Restriction;
import io.kitahama.accounts.Restrictions;
import io.kitahama.backoffice.margin.CallsDesk;
import io.kitahama.backoffice.margin.DeficitsDesk;
import io.kitahama.backoffice.shared.DeskList;
import io.kitahama.backoffice.trading.OrdersDesk;
import io.kitahama.calls.Deficits;
import io.kitahama.calls.MarginCalls;
import io.kitahama.core.AccountId;
import io.kitahama.margin.Margins;
import io.kitahama.market.RulesInForce;
import io.kitahama.orders.OrderLists;
import io.kitahama.web.Form;
import java.util.List;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;

/** One account at a glance: who it is, what it owes, what it has working, and what restricts it. */
@Controller
@Allowed({Who.REVIEW, Who.OPERATIONS, Who.RISK})
@RequiredArgsConstructor
class AccountDesk {

    private final Customers customers;
    private final Restrictions restrictions;
    private final Margins margins;
    private final MarginCalls calls;
    private final Deficits deficits;
    private final OrderLists orders;
    private final RulesInForce rules;

    @GetMapping(CustomersDesk.PATH + "/{account}")
    String overview(@PathVariable AccountId account, Form form, Model model) {
        Customer customer = customers.get(account);
        model.addAttribute("customer", customer);
        model.addAttribute("calls", CallsDesk.withColumns(DeskList.unlessEmpty("callsOpen", calls.open(account))));
        model.addAttribute(
                "deficits", DeficitsDesk.withColumns(DeskList.unlessEmpty("deficits", deficits.unpaid(account))));
        model.addAttribute(
                "orders", OrdersDesk.withColumns(DeskList.unlessEmpty("workingOrders", orders.live(account))));
        if (customer.standing().status() == AccountStatus.OPEN) {
            form.attempt(() -> margins.buyingPower(account)).ifPresent(power -> {
                model.addAttribute("power", power);
                model.addAttribute("holds", power.reasonsForHolds(rules.denomination()));
            });
        }
        model.addAttribute("restrictions", restrictions(account));
        model.addAttribute("restrictionKinds", List.of(Restriction.NO_NEW_POSITIONS, Restriction.NO_TRADING));
        model.addAttribute("restrictionReasons", Restrictions.Reason.values());
        CustomersDesk.addProfileOptions(model);
        return "backoffice/customers/overview";
    }

    private DeskList<Restrictions.Imposed> restrictions(AccountId account) {
        return DeskList.unlessEmpty("restrictions", restrictions.history(account))
                .column("imposedAt", Restrictions.Imposed::imposedAt)
                .column("restriction", Restrictions.Imposed::restriction)
                .column("reason", Restrictions.Imposed::reason)
                .column("note", Restrictions.Imposed::note)
                .column("author", Restrictions.Imposed::authorName)
                .column("liftedAt", Restrictions.Imposed::liftedAt);
    }
}
