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
import io.kitahama.backoffice.blocks.Words;
import io.kitahama.core.AccountId;
import io.kitahama.liquidation.Claim;
import io.kitahama.liquidation.Claims;
import io.kitahama.liquidation.Compensations;
import io.kitahama.web.Done;
import io.kitahama.web.Form;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** Forced trades that a correction has put in doubt, what they cost, and their compensation (損失補填). */
@Controller
@RequestMapping(ClaimsDesk.PATH)
@Allowed(Who.STAFF)
public class ClaimsDesk {

    public static final String PATH = "/backoffice/claims";

    private final Claims claims;
    private final SecondPerson secondPerson;

    ClaimsDesk(Claims claims, SecondPerson secondPerson) {
        this.claims = claims;
        this.secondPerson = secondPerson;
    }

    @GetMapping
    OfficePage list(Form form) {
        Filters by = Filters.of(form);
        Claim.Status status = by.choice("status", Claim.Status.class);
        AccountId account = by.account();
        return OfficePage.titled("claims")
                .with(Listing.paged("claims", by, paging -> claims.list(status, account, paging))
                        .column("claimRaisedAt", claim -> Cell.link(PATH + "/" + claim.id(), claim.raisedAt()))
                        .column("account", Claim::account)
                        .column("calledFor", Claim::called)
                        .column("rightlyCalled", Claim::rightlyCalled)
                        .column("costToCustomer", Claim::cost)
                        .column("compensation", Claim::compensation)
                        .column("status", Claim::status));
    }

    @GetMapping("/{id}")
    OfficePage one(@PathVariable long id) {
        Claim claim = claims.get(id);
        return OfficePage.titled("claimOf", claim.account().toString())
                .with(Facts.titled("claim")
                        .and("account", claim.account())
                        .and("liquidation", Cell.link(LiquidationsDesk.PATH + "/" + id, Long.toString(id)))
                        .and("status", claim.status())
                        .and("calledFor", claim.called())
                        .and("rightlyCalled", claim.rightlyCalled())
                        .and("costToCustomer", claim.cost())
                        .and("compensation", claim.compensation())
                        .and("reason", claim.reason()))
                .with(Listing.of("forcedTrades", claim.trades())
                        .column("executedAt", Claim.ForcedTrade::at)
                        .column("series", Claim.ForcedTrade::series)
                        .column("side", Claim.ForcedTrade::side)
                        .column("quantity", Claim.ForcedTrade::quantity)
                        .column("price", Claim.ForcedTrade::price)
                        .column("currentPrice", Claim.ForcedTrade::current)
                        .column("fee", Claim.ForcedTrade::fee)
                        .column("costToCustomer", Claim.ForcedTrade::cost))
                .withIf(
                        claim.status() == Claim.Status.OPEN,
                        Block.beside(
                                Action.forApproval(
                                                "compensate",
                                                PATH + "/" + id + "/compensation",
                                                Field.number("amount"),
                                                Field.reason())
                                        .advising("compensateAdvice"),
                                Action.of("dismissClaim", PATH + "/" + id + "/dismissal", Field.reason())
                                        .advising("dismissClaimAdvice")
                                        .dangerous()));
    }

    @PostMapping("/{id}/compensation")
    @Allowed(Who.OPERATIONS)
    String compensate(Actor.Staff asker, @PathVariable long id, Form form) {
        return secondPerson.ask(
                asker, form, () -> new Compensations.Compensation(id, form.money("amount"), form.text("reason")));
    }

    @PostMapping("/{id}/dismissal")
    @Allowed(Who.OPERATIONS)
    String dismiss(Actor.Staff staff, @PathVariable long id, Form form) {
        return form.once(() -> {
            claims.dismiss(staff, id, form.text("reason"));
            return Done.at(PATH + "/" + id, Words.of("saved"));
        });
    }
}
