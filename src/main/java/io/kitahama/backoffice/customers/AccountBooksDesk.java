package io.kitahama.backoffice.customers;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.accounts.Customers;
import io.kitahama.accounts.DepositMoves;
import io.kitahama.backoffice.blocks.SecondPerson;
import io.kitahama.backoffice.blocks.Words;
import io.kitahama.backoffice.shared.DeskList;
import io.kitahama.backoffice.shared.Options;
import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.ledger.Balances;
import io.kitahama.ledger.Entry;
import io.kitahama.limits.LimitUse;
import io.kitahama.limits.PositionLimits;
import io.kitahama.margin.Margins;
import io.kitahama.positions.BookedTrade;
import io.kitahama.positions.Lot;
import io.kitahama.positions.Origin;
import io.kitahama.positions.Positions;
import io.kitahama.positions.TradeHistory;
import io.kitahama.web.Form;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** One account's lots, trades and cash. */
@Controller
@RequestMapping(CustomersDesk.PATH + "/{account}")
@Allowed({Who.REVIEW, Who.OPERATIONS, Who.RISK})
@RequiredArgsConstructor
class AccountBooksDesk {

    record DepositForm(@NotNull Money amount, @NotBlank String reference) {}

    private final Customers customers;
    private final Positions positions;
    private final PositionLimits limits;
    private final Margins margins;
    private final TradeHistory trades;
    private final Balances balances;
    private final Options options;
    private final SecondPerson secondPerson;

    @GetMapping("/positions")
    String positions(@PathVariable AccountId account, Model model) {
        model.addAttribute("customer", customers.get(account));
        var lots = DeskList.of("lots", positions.lots(account))
                .column("series", Lot::series)
                .column("side", Lot::side)
                .column("quantity", Lot::quantity)
                .column("openPrice", Lot::price)
                .column("openingFee", Lot::openingFee)
                .column("tradingDay", Lot::tradingDay);
        var uses = DeskList.of("limits", limits.use(margins.exposure(account)))
                .column("group", LimitUse::name)
                .column("side", LimitUse::side)
                .column("used", LimitUse::used)
                .column("limit", LimitUse::limit);
        model.addAttribute("lots", lots);
        model.addAttribute("limits", uses);
        model.addAttribute("limitGroups", options.limitGroups());
        return "backoffice/customers/positions";
    }

    @GetMapping("/trades")
    String trades(@PathVariable AccountId account, Form form, Model model) {
        model.addAttribute("customer", customers.get(account));
        var history = DeskList.paged("trades", form, paging -> trades.of(account, paging))
                .column("executedAt", booked -> booked.trade().executedAt())
                .column("series", booked -> booked.trade().series())
                .column("side", booked -> booked.trade().side())
                .column("effect", booked -> booked.trade().effect())
                .column("quantity", booked -> booked.trade().quantity())
                .column("price", booked -> booked.trade().price())
                .column("fee", booked -> booked.trade().fee())
                .column(
                        "origin",
                        booked -> booked.isReversal()
                                ? Words.of("reversal")
                                : booked.trade().origin());
        model.addAttribute("trades", history);
        model.addAttribute(
                "couldBeGivenUp",
                history.page().items().stream()
                        .filter(AccountBooksDesk::couldBeGivenUp)
                        .toList());
        model.addAttribute("firms", options.firms());
        return "backoffice/customers/trades";
    }

    @GetMapping("/cash")
    String cash(@PathVariable AccountId account, Form form, Model model) {
        model.addAttribute("customer", customers.get(account));
        model.addAttribute("cash", balances.of(account));
        var entries = DeskList.paged("cash", form, paging -> balances.history(account, paging))
                .column("postedAt", Entry::postedAt)
                .column("kind", entry -> entry.movement().kind())
                .column("series", entry -> entry.movement().series())
                .column("from", entry -> entry.movement().from())
                .column("to", entry -> entry.movement().to())
                .column("amount", entry -> entry.movement().amount())
                .column("valueDate", entry -> entry.movement().valueDate());
        model.addAttribute("entries", entries);
        return "backoffice/customers/cash";
    }

    @PostMapping("/cash")
    @Allowed(Who.OPERATIONS)
    String moveDeposit(Actor.Staff asker, @PathVariable AccountId account, @Valid DepositForm entered, Form form) {
        return secondPerson.ask(
                asker, form, () -> new DepositMoves.Move(account, entered.amount(), entered.reference()));
    }

    /** The clearing rules have the last word, when it is asked for. */
    private static boolean couldBeGivenUp(BookedTrade booked) {
        Origin origin = booked.trade().origin();
        return booked.reverses() == null && (origin == Origin.EXCHANGE || origin == Origin.BLOCK);
    }
}
