package io.kitahama.backoffice.customers;

import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.accounts.AccountStatus;
import io.kitahama.accounts.Customer;
import io.kitahama.accounts.Customers;
import io.kitahama.accounts.Profile;
import io.kitahama.accounts.Restriction;
import io.kitahama.accounts.Restrictions;
import io.kitahama.backoffice.administration.AuditDesk;
import io.kitahama.backoffice.blocks.Action;
import io.kitahama.backoffice.blocks.Block;
import io.kitahama.backoffice.blocks.Facts;
import io.kitahama.backoffice.blocks.Field;
import io.kitahama.backoffice.blocks.Links;
import io.kitahama.backoffice.blocks.Listing;
import io.kitahama.backoffice.blocks.Notes;
import io.kitahama.backoffice.blocks.OfficePage;
import io.kitahama.backoffice.blocks.Tone;
import io.kitahama.backoffice.margin.CallsDesk;
import io.kitahama.backoffice.margin.DeficitsDesk;
import io.kitahama.backoffice.margin.LiquidationsDesk;
import io.kitahama.backoffice.operations.ExercisesDesk;
import io.kitahama.backoffice.trading.OrdersDesk;
import io.kitahama.calls.Deficits;
import io.kitahama.calls.MarginCalls;
import io.kitahama.core.AccountId;
import io.kitahama.margin.AtCurrentPrices;
import io.kitahama.margin.BuyingPower;
import io.kitahama.margin.Margins;
import io.kitahama.market.RulesInForce;
import io.kitahama.orders.OrderLists;
import java.util.List;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;

/** One account at a glance: who it is, what it owes, what it has working, and what restricts it. */
@Controller
@Allowed({Who.REVIEW, Who.OPERATIONS, Who.RISK})
class AccountDesk {

    private final AccountPages pages;
    private final Customers customers;
    private final Restrictions restrictions;
    private final Margins margins;
    private final MarginCalls calls;
    private final Deficits deficits;
    private final OrderLists orders;
    private final RulesInForce rules;

    AccountDesk(
            AccountPages pages,
            Customers customers,
            Restrictions restrictions,
            Margins margins,
            MarginCalls calls,
            Deficits deficits,
            OrderLists orders,
            RulesInForce rules) {
        this.pages = pages;
        this.customers = customers;
        this.restrictions = restrictions;
        this.margins = margins;
        this.calls = calls;
        this.deficits = deficits;
        this.orders = orders;
        this.rules = rules;
    }

    @GetMapping(CustomersDesk.PATH + "/{account}")
    OfficePage overview(@PathVariable AccountId account) {
        Customer customer = customers.get(account);
        String path = CustomersDesk.pathOf(account);
        boolean open = customer.standing().status() == AccountStatus.OPEN;
        return pages.of(customer)
                .withRows(CallsDesk.columns(Listing.of("callsOpen", calls.open(account))))
                .withRows(DeficitsDesk.columns(Listing.of("deficits", deficits.unpaid(account))))
                .with(Block.beside(
                        profile(customer),
                        open ? Notes.unlessRefused(() -> buyingPower(margins.buyingPower(account))) : Block.stacked()))
                .withRows(OrdersDesk.columns(Listing.of("workingOrders", orders.live(account))))
                .withRows(restrictions(account))
                .with(histories(account))
                .with(Action.of(
                                "restrict",
                                path + "/restrictions",
                                Field.list(
                                        "restriction", List.of(Restriction.NO_NEW_POSITIONS, Restriction.NO_TRADING)),
                                Field.list("reason", Restrictions.Reason.class),
                                Field.text("note").optional())
                        .folded())
                .with(Action.of("changeProfile", path + "/profile", ProfileFields.of(customer.profile()))
                        .folded())
                .withIf(
                        open,
                        Action.of("closeAccount", path + "/close")
                                .advising("closeAdvice")
                                .dangerous()
                                .folded());
    }

    private static Facts profile(Customer customer) {
        Profile profile = customer.profile();
        return Facts.titled("profile")
                .and("status", customer.standing().status())
                .and("accountKind", customer.standing().kind())
                .and("restriction", CustomersDesk.restriction(customer.standing()))
                .and("category", profile.category())
                .and("login", customer.login())
                .and("email", profile.identity().email())
                .and("phone", profile.phone())
                .and("address", profile.address())
                .and("birthDate", profile.birthDate())
                .and("occupation", profile.occupation())
                .and("openedAt", customer.openedAt());
    }

    private Block buyingPower(BuyingPower power) {
        Facts published = Facts.titled("buyingPower")
                .and("marginCash", power.marginCash())
                .and("markedGain", power.markedGain())
                .total("received", power.received())
                .and("unsettled", power.unsettled())
                .and("requiredMargin", power.required().negated())
                .and("held", power.held().negated())
                .total("buyingPower", power.amount())
                .and("maintenance", power.maintenance())
                .and("basic", power.basic());
        AtCurrentPrices now = power.current();
        Facts current = Facts.titled("atCurrentPrices")
                .and("margin.current.equity", now.equity())
                .and("maintenance", now.maintenance())
                .and("aboveMaintenance", now.aboveMaintenance())
                .and("margin.current.closeOutValue", now.closeOutValue());
        return Block.stacked(
                published, new Notes(Tone.INFO, null, power.reasonsForHolds(rules.denomination())), current);
    }

    private Listing<Restrictions.Imposed> restrictions(AccountId account) {
        return Listing.of("restrictions", restrictions.history(account))
                .column("imposedAt", Restrictions.Imposed::imposedAt)
                .column("restriction", Restrictions.Imposed::restriction)
                .prose("reason", Restrictions.Imposed::reason)
                .prose("note", Restrictions.Imposed::note)
                .prose("author", Restrictions.Imposed::authorName)
                .column("liftedAt", Restrictions.Imposed::liftedAt)
                .action(
                        imposed -> imposed.liftedAt() == null,
                        imposed -> Action.of(
                                "lift", CustomersDesk.pathOf(account) + "/restrictions/" + imposed.id() + "/lift"));
    }

    private static Links histories(AccountId account) {
        String only = "?account=" + account;
        return Links.buttons()
                .to("orders", OrdersDesk.PATH + only)
                .to("calls", CallsDesk.PATH + only)
                .to("deficits", DeficitsDesk.PATH + only)
                .to("liquidations", LiquidationsDesk.PATH + only)
                .to("exercises", ExercisesDesk.PATH + only)
                .to("reports", "/backoffice/reports" + only)
                .to("trail", AuditDesk.TRAIL + only);
    }
}
