package io.kitahama.backoffice.margin;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.backoffice.blocks.Action;
import io.kitahama.backoffice.blocks.Field;
import io.kitahama.backoffice.blocks.Filters;
import io.kitahama.backoffice.blocks.Listing;
import io.kitahama.backoffice.blocks.OfficePage;
import io.kitahama.backoffice.blocks.SecondPerson;
import io.kitahama.backoffice.shared.Options;
import io.kitahama.core.AccountId;
import io.kitahama.limits.AccountLimit;
import io.kitahama.limits.LimitBreaches;
import io.kitahama.web.Form;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** One account's own position limit (建玉上限), and the limits that were found exceeded at a mark. */
@Controller
@RequestMapping(LimitsDesk.PATH)
@Allowed(Who.RISK)
public class LimitsDesk {

    static final String PATH = "/backoffice/limits";

    private final LimitBreaches breaches;
    private final Options options;
    private final SecondPerson secondPerson;

    LimitsDesk(LimitBreaches breaches, Options options, SecondPerson secondPerson) {
        this.breaches = breaches;
        this.options = options;
        this.secondPerson = secondPerson;
    }

    public static Action setting(Options options, @Nullable AccountId account) {
        return Action.forApproval(
                "setLimit",
                PATH,
                Field.account().initially(account),
                options.limitGroup(),
                Field.number("limit").optional().hint("limitHint"),
                Field.reason());
    }

    @GetMapping
    OfficePage list(Form form) {
        return OfficePage.titled("limits")
                .with(setting(options, null))
                .with(Listing.paged("limit-breaches", Filters.of(form), breaches::list)
                        .titled("breaches")
                        .column("tradingDay", LimitBreaches.Breach::tradingDay)
                        .column("account", LimitBreaches.Breach::account)
                        .prose("group", breach -> options.limitGroupName(breach.group()))
                        .column("side", LimitBreaches.Breach::side)
                        .column("used", LimitBreaches.Breach::held)
                        .column("limit", LimitBreaches.Breach::limit));
    }

    @PostMapping
    String set(Actor.Staff asker, Form form) {
        return secondPerson.ask(
                asker,
                form,
                () -> new AccountLimit(
                        form.account("account"),
                        form.text("group"),
                        form.optional("limit", form::whole).orElse(null),
                        form.text("reason")));
    }
}
