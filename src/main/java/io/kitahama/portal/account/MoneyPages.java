package io.kitahama.portal.account;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.calls.Deficits;
import io.kitahama.calls.MarginCalls;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.ledger.Balances;
import io.kitahama.ledger.Book;
import io.kitahama.liquidation.Liquidations;
import io.kitahama.margin.Margins;
import io.kitahama.margin.Transfer;
import io.kitahama.margin.Transfers;
import io.kitahama.market.RulesInForce;
import io.kitahama.platform.Paging;
import io.kitahama.web.Done;
import io.kitahama.web.Form;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;

/** Transfers, the history of cash, and calls and deficits. */
@Controller
@Allowed(Who.CUSTOMER)
@RequiredArgsConstructor
class MoneyPages {

    /** {@code due} marks a payment from the card of a call or a deficit. */
    record TransferForm(
            @NotNull Transfer.Direction direction, @NotNull Money amount, boolean due) {}

    private final Transfers transfers;
    private final Margins margins;
    private final Balances balances;
    private final Dues dues;
    private final MarginCalls calls;
    private final Deficits deficits;
    private final Liquidations liquidations;
    private final RulesInForce rules;
    private final Clock clock;

    @GetMapping("/portal/transfers")
    String transfers(Actor.Customer customer, Form form, Model model) {
        AccountId account = customer.account();
        form.attempt(() -> margins.withdrawable(account, margins.buyingPower(account)))
                .ifPresent(amount -> model.addAttribute("withdrawable", amount));
        LocalDate valueDate = rules.current().valueDate(clock.instant());
        model.addAttribute("cash", balances.of(account));
        model.addAttribute("owed", dues.of(account));
        model.addAttribute("directions", List.of(Transfer.Direction.values()));
        model.addAttribute("valueDate", valueDate);
        model.addAttribute("cutOff", rules.current().transferCutOff(valueDate));
        return "portal/transfers";
    }

    /** Paying what is due leads to the home page, where the customer sees that it is paid. */
    @PostMapping("/portal/transfers")
    String transfer(Actor.Customer customer, @Valid TransferForm entered, Form form) {
        return form.once(() -> {
            Transfer made = transfers.transfer(customer.account(), entered.direction(), entered.amount());
            return Done.at(
                    entered.due() ? "/portal" : "/portal/transfers",
                    Message.of(
                            "portal.transfers.done." + made.direction(),
                            rules.denomination().format(made.amount()),
                            made.valueDate().toString()));
        });
    }

    @GetMapping("/portal/cash")
    String cash(Actor.Customer customer, Paging paging, Model model) {
        model.addAttribute("cash", balances.of(customer.account()));
        model.addAttribute("entries", balances.history(customer.account(), paging));
        model.addAttribute(
                "books", Stream.of(Book.values()).filter(Book::isCustomers).toList());
        return "portal/cash";
    }

    @GetMapping("/portal/calls")
    String calls(Actor.Customer customer, Paging paging, Model model) {
        AccountId account = customer.account();
        model.addAttribute("owed", dues.of(account));
        model.addAttribute("calls", calls.of(account, paging));
        model.addAttribute(
                "deficits", deficits.list(null, account, Paging.FIRST).items());
        model.addAttribute(
                "liquidations", liquidations.list(null, account, Paging.FIRST).items());
        return "portal/calls";
    }
}
