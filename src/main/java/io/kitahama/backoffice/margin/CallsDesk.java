package io.kitahama.backoffice.margin;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.backoffice.blocks.SecondPerson;
import io.kitahama.backoffice.shared.DeskList;
import io.kitahama.calls.CallPayment;
import io.kitahama.calls.Extensions;
import io.kitahama.calls.MarginCall;
import io.kitahama.calls.MarginCalls;
import io.kitahama.core.AccountId;
import io.kitahama.web.Form;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** Margin calls (追証), their payments, and the extension of a deadline. */
@Controller
@RequestMapping(CallsDesk.PATH)
@Allowed(Who.STAFF)
@RequiredArgsConstructor
public class CallsDesk {

    static final String PATH = "/backoffice/calls";

    record Filter(
            MarginCall.@Nullable Status status,
            @Nullable AccountId account,
            @Nullable LocalDate tradingDay,
            boolean overdue) {

        /** Only an open call can be overdue. */
        MarginCalls.Filter at(Instant now) {
            return overdue
                    ? new MarginCalls.Filter(MarginCall.Status.OPEN, account, tradingDay, now)
                    : new MarginCalls.Filter(status, account, tradingDay, null);
        }
    }

    record ExtensionForm(@NotNull Instant dueAt, @NotBlank String reason) {}

    private final MarginCalls calls;
    private final Clock clock;
    private final SecondPerson secondPerson;

    /** Every export of calls has these columns. */
    public static DeskList<MarginCall> withColumns(DeskList<MarginCall> list) {
        return list.column("tradingDay", MarginCall::tradingDay)
                .column("account", MarginCall::account)
                .column("amount", MarginCall::amount)
                .column("paid", MarginCall::paid)
                .column("outstanding", MarginCall::outstanding)
                .column("dueAt", MarginCall::dueAt)
                .column("status", MarginCall::status);
    }

    @GetMapping
    String list(Form form, Model model) {
        Instant now = clock.instant();
        var found = DeskList.paged(
                "calls", form, paging -> calls.list(form.as(Filter.class).at(now), paging));
        model.addAttribute("calls", withColumns(found));
        model.addAttribute("statuses", MarginCall.Status.values());
        return "backoffice/margin/calls";
    }

    @GetMapping("/{id}")
    String one(@PathVariable long id, Model model) {
        MarginCall call = calls.get(id);
        var payments = DeskList.of("payments", calls.payments(call))
                .column("paidAt", CallPayment::paidAt)
                .column("valueDate", CallPayment::valueDate)
                .column("amount", CallPayment::amount);
        model.addAttribute("call", call);
        model.addAttribute("payments", payments);
        return "backoffice/margin/call";
    }

    @PostMapping("/{id}/extension")
    @Allowed(Who.RISK)
    String extend(Actor.Staff asker, @PathVariable long id, @Valid ExtensionForm entered, Form form) {
        return secondPerson.ask(asker, form, () -> new Extensions.Extension(id, entered.dueAt(), entered.reason()));
    }
}
