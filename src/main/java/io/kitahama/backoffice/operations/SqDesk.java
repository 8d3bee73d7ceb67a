package io.kitahama.backoffice.operations;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.backoffice.blocks.SecondPerson;
import io.kitahama.backoffice.shared.DeskList;
import io.kitahama.core.Price;
import io.kitahama.market.RulesInForce;
import io.kitahama.market.SqValues;
import io.kitahama.rulebook.Product;
import io.kitahama.web.Choice;
import io.kitahama.web.Form;
import io.kitahama.web.Formats;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import java.time.LocalDate;
import java.util.List;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** Special quotations (特別清算数値). Entering one again corrects it, and its day is booked anew. */
@Controller
@RequestMapping(SqDesk.PATH)
@RequiredArgsConstructor
class SqDesk {

    static final String PATH = "/backoffice/sq";

    record SqForm(
            @Form.Code @NotBlank String underlying,
            @NotNull LocalDate date,
            @NotNull Price value,
            String reason) {}

    private final SqValues values;
    private final RulesInForce rules;

    @GetMapping
    @Allowed(Who.STAFF)
    String list(Form form, Model model) {
        List<Choice> underlyings = rules.current().products().stream()
                .map(Product::underlying)
                .distinct()
                .map(code -> new Choice(code, Formats.underlyingName(code)))
                .toList();
        model.addAttribute("underlyings", underlyings);
        model.addAttribute("today", rules.today());
        model.addAttribute(
                "values",
                DeskList.paged("sq-values", form, values::list)
                        .column("approvedAt", SqValues.Approved::approvedAt)
                        .column("underlying", sq -> Formats.underlyingName(sq.underlying()))
                        .column("date", SqValues.Approved::date)
                        .column("sqValue", SqValues.Approved::value));
        return "backoffice/operations/sq";
    }

    @PostMapping
    @Allowed(Who.OPERATIONS)
    String enter(Actor.Staff asker, @Valid SqForm sq, Form form) {
        return form.once(
                () -> SecondPerson.asked(values.request(asker, sq.underlying(), sq.date(), sq.value(), sq.reason())));
    }
}
