package io.kitahama.backoffice.margin;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.backoffice.blocks.SecondPerson;
import io.kitahama.backoffice.blocks.Words;
import io.kitahama.backoffice.shared.DeskList;
import io.kitahama.backoffice.shared.Options;
import io.kitahama.limits.Measure;
import io.kitahama.limits.MeasureEnd;
import io.kitahama.limits.Measures;
import io.kitahama.web.Form;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalTime;
import java.util.Objects;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** What an exchange orders in a disorderly market (取引規制). */
@Controller
@RequestMapping(MeasuresDesk.PATH)
@Allowed(Who.RISK)
@RequiredArgsConstructor
class MeasuresDesk {

    static final String PATH = "/backoffice/measures";

    record MeasureForm(
            @NotNull Measure.Kind kind,
            @Form.Code @Nullable String product,
            @Nullable BigDecimal figure,
            @Nullable LocalTime deadline,
            @Nullable Instant startsAt,
            @NotNull Instant endsAt,
            @NotBlank String reason) {

        Measure toMeasure(Instant now) {
            return new Measure(
                    kind, product, figure, deadline, Objects.requireNonNullElse(startsAt, now), endsAt, reason);
        }
    }

    private final Measures measures;
    private final Options options;
    private final Clock clock;
    private final SecondPerson secondPerson;

    @GetMapping
    String list(Form form, Model model) {
        Instant now = clock.instant();
        model.addAttribute("now", now);
        model.addAttribute("kinds", Measure.Kind.values());
        model.addAttribute("products", options.products());
        model.addAttribute(
                "measures",
                DeskList.paged("measures", form, measures::list)
                        .column("startsAt", row -> row.measure().startsAt())
                        .column("endsAt", row -> row.measure().endsAt())
                        .column("description", row -> row.measure().describe())
                        .column("reason", row -> row.measure().reason())
                        .column("status", row -> row.measure().isInForceAt(now) ? Words.of("inForce") : null));
        return "backoffice/margin/measures";
    }

    @PostMapping
    String take(Actor.Staff asker, @Valid MeasureForm entered, Form form) {
        return secondPerson.ask(asker, form, () -> entered.toMeasure(clock.instant()));
    }

    @PostMapping("/{id}/end")
    String end(Actor.Staff asker, @PathVariable long id, Form form) {
        return secondPerson.ask(asker, form, () -> new MeasureEnd(id));
    }
}
