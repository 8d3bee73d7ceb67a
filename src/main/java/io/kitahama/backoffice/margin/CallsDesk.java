package io.kitahama.backoffice.margin;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.backoffice.blocks.Action;
import io.kitahama.backoffice.blocks.Block;
import io.kitahama.backoffice.blocks.Cell;
import io.kitahama.backoffice.blocks.Facts;
import io.kitahama.backoffice.blocks.Field;
import io.kitahama.backoffice.blocks.Filters;
import io.kitahama.backoffice.blocks.Listing;
import io.kitahama.backoffice.blocks.OfficePage;
import io.kitahama.backoffice.blocks.SecondPerson;
import io.kitahama.backoffice.customers.AccountMarginDesk;
import io.kitahama.calls.CallPayment;
import io.kitahama.calls.Extensions;
import io.kitahama.calls.MarginCall;
import io.kitahama.calls.MarginCalls;
import io.kitahama.core.AccountId;
import io.kitahama.web.Form;
import java.time.Clock;
import java.time.LocalDate;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** Margin calls (追証), their payments, and the extension of a deadline. */
@Controller
@RequestMapping(CallsDesk.PATH)
@Allowed(Who.STAFF)
public class CallsDesk {

    public static final String PATH = "/backoffice/calls";

    private final MarginCalls calls;
    private final Clock clock;
    private final SecondPerson secondPerson;

    CallsDesk(MarginCalls calls, Clock clock, SecondPerson secondPerson) {
        this.calls = calls;
        this.clock = clock;
        this.secondPerson = secondPerson;
    }

    public static Listing<MarginCall> columns(Listing<MarginCall> listing) {
        return listing.column("tradingDay", call -> Cell.link(PATH + "/" + call.id(), call.tradingDay()))
                .column("account", MarginCall::account)
                .column("amount", MarginCall::amount)
                .column("paid", MarginCall::paid)
                .column("outstanding", MarginCall::outstanding)
                .column("dueAt", MarginCall::dueAt)
                .column("status", MarginCall::status);
    }

    @GetMapping
    OfficePage list(Form form) {
        Filters by = Filters.of(form);
        MarginCall.Status status = by.choice("status", MarginCall.Status.class);
        AccountId account = by.account();
        LocalDate day = by.date("tradingDay");
        MarginCalls.Filter filter = by.ticked("overdue")
                ? new MarginCalls.Filter(MarginCall.Status.OPEN, account, day, clock.instant())
                : new MarginCalls.Filter(status, account, day, null);
        return OfficePage.titled("calls")
                .with(columns(Listing.paged("calls", by, paging -> calls.list(filter, paging))));
    }

    @GetMapping("/{id}")
    OfficePage one(@PathVariable long id) {
        MarginCall call = calls.get(id);
        return OfficePage.titled("callOf", call.account().toString(), call.tradingDay())
                .with(Block.beside(
                        Facts.titled("call")
                                .and("account", call.account())
                                .and("status", call.status())
                                .and("raisedAt", call.raisedAt())
                                .and("dueAt", call.dueAt())
                                .and("endedAt", call.closedAt()),
                        Facts.titled("amount")
                                .and(
                                        "restores",
                                        Cell.figure(call.required())
                                                .leadingTo(AccountMarginDesk.pathOf(call.account(), call.tradingDay())))
                                .and("equity", call.equity())
                                .total("called", call.amount())
                                .and("paid", call.paid())
                                .total("outstanding", call.outstanding())))
                .with(Listing.of("payments", calls.payments(call))
                        .column("paidAt", CallPayment::paidAt)
                        .column("valueDate", CallPayment::valueDate)
                        .column("amount", CallPayment::amount))
                .withIf(
                        call.isOpen(),
                        Action.forApproval(
                                "extend", PATH + "/" + id + "/extension", Field.dateTime("dueAt"), Field.reason()));
    }

    @PostMapping("/{id}/extension")
    @Allowed(Who.RISK)
    String extend(Actor.Staff asker, @PathVariable long id, Form form) {
        return secondPerson.ask(
                asker, form, () -> new Extensions.Extension(id, form.instant("dueAt"), form.text("reason")));
    }
}
