package io.kitahama.backoffice.margin;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.backoffice.blocks.SecondPerson;
import io.kitahama.backoffice.blocks.Words;
import io.kitahama.backoffice.shared.DeskList;
import io.kitahama.backoffice.shared.ReasonForm;
import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.liquidation.Claim;
import io.kitahama.liquidation.Claims;
import io.kitahama.liquidation.Compensations;
import io.kitahama.web.Done;
import io.kitahama.web.Form;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** Forced trades that a correction has put in doubt, what they cost, and their compensation (損失補填). */
@Controller
@RequestMapping(ClaimsDesk.PATH)
@Allowed(Who.STAFF)
@RequiredArgsConstructor
class ClaimsDesk {

    static final String PATH = "/backoffice/claims";

    record Filter(Claim.@Nullable Status status, @Nullable AccountId account) {}

    record CompensationForm(@NotNull Money amount, @NotBlank String reason) {}

    private final Claims claims;
    private final SecondPerson secondPerson;

    @GetMapping
    String list(Form form, Model model) {
        var found = DeskList.paged("claims", form, paging -> {
            Filter filter = form.as(Filter.class);
            return claims.list(filter.status(), filter.account(), paging);
        });
        found.column("claimRaisedAt", Claim::raisedAt)
                .column("account", Claim::account)
                .column("calledFor", Claim::called)
                .column("rightlyCalled", Claim::rightlyCalled)
                .column("costToCustomer", Claim::cost)
                .column("compensation", Claim::compensation)
                .column("status", Claim::status);
        model.addAttribute("claims", found);
        model.addAttribute("statuses", Claim.Status.values());
        return "backoffice/margin/claims";
    }

    @GetMapping("/{id}")
    String one(@PathVariable long id, Model model) {
        Claim claim = claims.get(id);
        var trades = DeskList.of("forcedTrades", claim.trades())
                .column("executedAt", Claim.ForcedTrade::at)
                .column("series", Claim.ForcedTrade::series)
                .column("side", Claim.ForcedTrade::side)
                .column("quantity", Claim.ForcedTrade::quantity)
                .column("price", Claim.ForcedTrade::price)
                .column("currentPrice", Claim.ForcedTrade::current)
                .column("fee", Claim.ForcedTrade::fee)
                .column("costToCustomer", Claim.ForcedTrade::cost);
        model.addAttribute("claim", claim);
        model.addAttribute("trades", trades);
        return "backoffice/margin/claim";
    }

    @PostMapping("/{id}/compensation")
    @Allowed(Who.OPERATIONS)
    String compensate(Actor.Staff asker, @PathVariable long id, @Valid CompensationForm entered, Form form) {
        return secondPerson.ask(
                asker, form, () -> new Compensations.Compensation(id, entered.amount(), entered.reason()));
    }

    @PostMapping("/{id}/dismissal")
    @Allowed(Who.OPERATIONS)
    String dismiss(Actor.Staff staff, @PathVariable long id, @Valid ReasonForm entered, Form form) {
        return form.once(() -> {
            claims.dismiss(staff, id, entered.reason());
            return Done.at(PATH + "/" + id, Words.of("saved"));
        });
    }
}
