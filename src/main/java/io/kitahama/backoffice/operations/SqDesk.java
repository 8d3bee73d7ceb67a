package io.kitahama.backoffice.operations;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.backoffice.blocks.Action;
import io.kitahama.backoffice.blocks.Field;
import io.kitahama.backoffice.blocks.Filters;
import io.kitahama.backoffice.blocks.Listing;
import io.kitahama.backoffice.blocks.OfficePage;
import io.kitahama.backoffice.blocks.SecondPerson;
import io.kitahama.market.RulesInForce;
import io.kitahama.market.SqValues;
import io.kitahama.rulebook.Product;
import io.kitahama.web.Choice;
import io.kitahama.web.Form;
import io.kitahama.web.Formats;
import java.util.List;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** Special quotations (特別清算数値). Entering one again corrects it, and its day is booked anew. */
@Controller
@RequestMapping(SqDesk.PATH)
class SqDesk {

    static final String PATH = "/backoffice/sq";

    private final SqValues values;
    private final RulesInForce rules;

    SqDesk(SqValues values, RulesInForce rules) {
        this.values = values;
        this.rules = rules;
    }

    @GetMapping
    @Allowed(Who.STAFF)
    OfficePage list(Form form) {
        List<Choice> underlyings = rules.current().products().stream()
                .map(Product::underlying)
                .distinct()
                .map(code -> new Choice(code, Formats.underlyingName(code)))
                .toList();
        return OfficePage.titled("sq")
                .with(Action.forApproval(
                                "enterSq",
                                PATH,
                                Field.list("underlying", underlyings),
                                Field.date("date").initially(rules.today()),
                                Field.number("value").labelled("sqValue"),
                                Field.reason().optional().hint("sqReasonHint"))
                        .advising("sqAdvice"))
                .with(Listing.paged("sq-values", Filters.of(form), values::list)
                        .column("approvedAt", SqValues.Approved::approvedAt)
                        .column("underlying", sq -> Formats.underlyingName(sq.underlying()))
                        .column("date", SqValues.Approved::date)
                        .column("sqValue", SqValues.Approved::value));
    }

    @PostMapping
    @Allowed(Who.OPERATIONS)
    String enter(Actor.Staff asker, Form form) {
        return form.once(() -> SecondPerson.asked(values.request(
                asker, form.code("underlying"), form.date("date"), form.price("value"), form.textOrEmpty("reason"))));
    }
}
