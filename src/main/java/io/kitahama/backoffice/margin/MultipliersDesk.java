package io.kitahama.backoffice.margin;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.backoffice.blocks.Action;
import io.kitahama.backoffice.blocks.Facts;
import io.kitahama.backoffice.blocks.Field;
import io.kitahama.backoffice.blocks.Filters;
import io.kitahama.backoffice.blocks.Listing;
import io.kitahama.backoffice.blocks.Notes;
import io.kitahama.backoffice.blocks.OfficePage;
import io.kitahama.backoffice.blocks.SecondPerson;
import io.kitahama.backoffice.shared.Options;
import io.kitahama.margin.HouseMultipliers;
import io.kitahama.margin.MultiplierChange;
import io.kitahama.margin.MultiplierEnd;
import io.kitahama.margin.MultiplierPreview;
import io.kitahama.web.Form;
import java.time.Clock;
import java.time.Instant;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** House multipliers (掛目), with a preview of the calls that a change would raise. */
@Controller
@RequestMapping(MultipliersDesk.PATH)
@Allowed(Who.RISK)
class MultipliersDesk {

    static final String PATH = "/backoffice/multipliers";

    private final HouseMultipliers multipliers;
    private final MultiplierPreview preview;
    private final Options options;
    private final Clock clock;
    private final SecondPerson secondPerson;

    MultipliersDesk(
            HouseMultipliers multipliers,
            MultiplierPreview preview,
            Options options,
            Clock clock,
            SecondPerson secondPerson) {
        this.multipliers = multipliers;
        this.preview = preview;
        this.options = options;
        this.clock = clock;
        this.secondPerson = secondPerson;
    }

    @GetMapping
    OfficePage list(Form form) {
        Instant now = clock.instant();
        return OfficePage.titled("multipliers")
                .with(Action.forApproval(
                                "changeMultipliers",
                                PATH,
                                options.product(),
                                Field.account().optional().hint("allAccountsHint"),
                                Field.dateTime("startsAt").optional().hint("atOnceHint"),
                                Field.dateTime("endsAt").optional(),
                                Field.number("maintenance").optional(),
                                Field.number("basic").optional(),
                                Field.number("requiredMargin").optional(),
                                Field.reason())
                        .advising("multipliersAdvice")
                        .previewedAt(PATH + "/preview"))
                .with(Listing.paged("multipliers", Filters.of(form), multipliers::list)
                        .column("startsAt", row -> row.change().startsAt())
                        .column("endsAt", row -> row.change().endsAt())
                        .prose(
                                "product",
                                row -> options.productOrAll(row.change().product()))
                        .column("account", row -> row.change().account())
                        .column("maintenanceShort", row -> row.change().maintenance())
                        .column("basicShort", row -> row.change().basic())
                        .column("requiredShort", row -> row.change().required())
                        .prose("reason", row -> row.change().reason())
                        .action(
                                row -> mayEnd(row.change(), now),
                                row -> Action.forApproval("askToEnd", PATH + "/" + row.id() + "/end")));
    }

    @PostMapping("/preview")
    OfficePage preview(Form form) {
        return OfficePage.part(Notes.unlessRefused(() -> {
            MultiplierPreview.Impact impact = preview.of(change(form));
            return Facts.titled("impact")
                    .and("accountsValued", impact.accounts())
                    .and("accountsUnpriced", impact.unpriced())
                    .and("callsBefore", impact.before().calls())
                    .and("callsAfter", impact.after().calls())
                    .and("amountBefore", impact.before().amount())
                    .and("amountAfter", impact.after().amount())
                    .large();
        }));
    }

    @PostMapping
    String change(Actor.Staff asker, Form form) {
        return secondPerson.ask(asker, form, () -> change(form));
    }

    @PostMapping("/{id}/end")
    String end(Actor.Staff asker, @PathVariable long id, Form form) {
        return secondPerson.ask(asker, form, () -> new MultiplierEnd(id));
    }

    private MultiplierChange change(Form form) {
        return new MultiplierChange(
                form.optional("product", form::code).orElse(null),
                form.optional("account", form::account).orElse(null),
                form.optional("maintenance", form::decimal).orElse(null),
                form.optional("basic", form::decimal).orElse(null),
                form.optional("requiredMargin", form::decimal).orElse(null),
                false,
                form.optional("startsAt", form::instant).orElseGet(clock::instant),
                form.optional("endsAt", form::instant).orElse(null),
                form.text("reason"));
    }

    /** A floor that the exchange set ends with its measure. */
    private static boolean mayEnd(MultiplierChange change, Instant now) {
        Instant end = change.endsAt();
        return !change.atLeast() && (end == null || end.isAfter(now));
    }
}
