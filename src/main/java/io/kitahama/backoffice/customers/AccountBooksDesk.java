package io.kitahama.backoffice.customers;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.accounts.DepositMoves;
import io.kitahama.backoffice.blocks.Action;
import io.kitahama.backoffice.blocks.Facts;
import io.kitahama.backoffice.blocks.Field;
import io.kitahama.backoffice.blocks.Filters;
import io.kitahama.backoffice.blocks.Listing;
import io.kitahama.backoffice.blocks.OfficePage;
import io.kitahama.backoffice.blocks.SecondPerson;
import io.kitahama.backoffice.blocks.Words;
import io.kitahama.backoffice.margin.LimitsDesk;
import io.kitahama.backoffice.shared.Options;
import io.kitahama.backoffice.trading.OffBookDesk;
import io.kitahama.core.AccountId;
import io.kitahama.ledger.Balances;
import io.kitahama.ledger.Cash;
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
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** One account's lots, trades and cash. */
@Controller
@RequestMapping(CustomersDesk.PATH + "/{account}")
@Allowed({Who.REVIEW, Who.OPERATIONS, Who.RISK})
class AccountBooksDesk {

    private final AccountPages pages;
    private final Positions positions;
    private final PositionLimits limits;
    private final Margins margins;
    private final TradeHistory trades;
    private final Balances balances;
    private final Options options;
    private final SecondPerson secondPerson;

    AccountBooksDesk(
            AccountPages pages,
            Positions positions,
            PositionLimits limits,
            Margins margins,
            TradeHistory trades,
            Balances balances,
            Options options,
            SecondPerson secondPerson) {
        this.pages = pages;
        this.positions = positions;
        this.limits = limits;
        this.margins = margins;
        this.trades = trades;
        this.balances = balances;
        this.options = options;
        this.secondPerson = secondPerson;
    }

    @GetMapping("/positions")
    OfficePage positions(@PathVariable AccountId account) {
        return pages.of(account)
                .with(Listing.of("lots", positions.lots(account))
                        .column("series", Lot::series)
                        .column("side", Lot::side)
                        .column("quantity", Lot::quantity)
                        .column("openPrice", Lot::price)
                        .column("openingFee", Lot::openingFee)
                        .column("tradingDay", Lot::tradingDay))
                .with(Listing.of("limits", limits.use(margins.exposure(account)))
                        .prose("group", LimitUse::name)
                        .column("side", LimitUse::side)
                        .column("used", LimitUse::used)
                        .column("limit", LimitUse::limit))
                .with(LimitsDesk.setting(options, account));
    }

    @GetMapping("/trades")
    OfficePage trades(@PathVariable AccountId account, Form form) {
        Field firm = options.firm();
        return pages.of(account)
                .with(Listing.paged("trades", Filters.of(form), paging -> trades.of(account, paging))
                        .column("executedAt", booked -> booked.trade().executedAt())
                        .column("series", booked -> booked.trade().series())
                        .column("side", booked -> booked.trade().side())
                        .column("effect", booked -> booked.trade().effect())
                        .column("quantity", booked -> booked.trade().quantity())
                        .column("price", booked -> booked.trade().price())
                        .column("fee", booked -> booked.trade().fee())
                        .column(
                                "origin",
                                booked -> booked.reverses() == null
                                        ? booked.trade().origin()
                                        : Words.of("reversal"))
                        .action(
                                booked -> !firm.options().isEmpty() && couldBeGivenUp(booked),
                                booked -> Action.forApproval(
                                        "giveUp", OffBookDesk.PATH + "/give-up/" + booked.id(), firm)));
    }

    @GetMapping("/cash")
    OfficePage cash(@PathVariable AccountId account, Form form) {
        OfficePage page = pages.of(account);
        Cash cash = balances.of(account);
        return page.with(Facts.titled("balances")
                        .and("deposit", cash.deposit())
                        .and("reserveFund", cash.reserveFund())
                        .and("marginCash", cash.marginCash())
                        .and("unsettled", cash.unsettled())
                        .large())
                .with(Action.forApproval(
                                "moveDeposit",
                                CustomersDesk.pathOf(account) + "/cash",
                                Field.number("amount").hint("depositHint"),
                                Field.text("reference").labelled("bankReference"))
                        .folded())
                .with(Listing.paged("cash", Filters.of(form), paging -> balances.history(account, paging))
                        .column("postedAt", Entry::postedAt)
                        .column("kind", entry -> entry.movement().kind())
                        .column("series", entry -> entry.movement().series())
                        .column("from", entry -> entry.movement().from())
                        .column("to", entry -> entry.movement().to())
                        .column("amount", entry -> entry.movement().amount())
                        .column("valueDate", entry -> entry.movement().valueDate()));
    }

    @PostMapping("/cash")
    @Allowed(Who.OPERATIONS)
    String moveDeposit(Actor.Staff asker, @PathVariable AccountId account, Form form) {
        return secondPerson.ask(
                asker, form, () -> new DepositMoves.Move(account, form.money("amount"), form.text("reference")));
    }

    /** The clearing rules have the last word, when it is asked for. */
    private static boolean couldBeGivenUp(BookedTrade booked) {
        Origin origin = booked.trade().origin();
        return booked.reverses() == null && (origin == Origin.EXCHANGE || origin == Origin.BLOCK);
    }
}
