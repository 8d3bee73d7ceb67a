package io.kitahama.backoffice.margin;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.backoffice.blocks.Action;
import io.kitahama.backoffice.blocks.Cell;
import io.kitahama.backoffice.blocks.Field;
import io.kitahama.backoffice.blocks.Filters;
import io.kitahama.backoffice.blocks.Listing;
import io.kitahama.backoffice.blocks.OfficePage;
import io.kitahama.backoffice.blocks.SecondPerson;
import io.kitahama.backoffice.blocks.Tone;
import io.kitahama.backoffice.blocks.Words;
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
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** What an exchange orders in a disorderly market (取引規制). */
@Controller
@RequestMapping(MeasuresDesk.PATH)
@Allowed(Who.RISK)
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

    MeasuresDesk(Measures measures, Options options, Clock clock, SecondPerson secondPerson) {
        this.measures = measures;
        this.options = options;
        this.clock = clock;
        this.secondPerson = secondPerson;
    }

    @GetMapping
    OfficePage list(Form form) {
        Instant now = clock.instant();
        return OfficePage.titled("measures")
                .with(Action.forApproval(
                        "takeMeasure",
                        PATH,
                        Field.list("kind", Measure.Kind.class),
                        options.product(),
                        Field.number("figure").optional().hint("figureHint"),
                        Field.text("deadline").optional().hint("deadlineHint"),
                        Field.dateTime("startsAt").optional().hint("atOnceHint"),
                        Field.dateTime("endsAt"),
                        Field.reason()))
                .with(Listing.paged("measures", Filters.of(form), measures::list)
                        .column("startsAt", row -> row.measure().startsAt())
                        .column("endsAt", row -> row.measure().endsAt())
                        .prose("description", row -> row.measure().describe())
                        .prose("reason", row -> row.measure().reason())
                        .column(
                                "status",
                                row -> row.measure().isInForceAt(now)
                                        ? Cell.badge(Words.of("inForce"), Tone.WARN)
                                        : null)
                        .action(
                                row -> row.measure().endsAt().isAfter(now),
                                row -> Action.forApproval("askToEnd", PATH + "/" + row.id() + "/end")));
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
