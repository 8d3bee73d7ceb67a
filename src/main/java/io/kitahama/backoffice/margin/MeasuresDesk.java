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
import io.kitahama.core.Refusal;
import io.kitahama.limits.Measure;
import io.kitahama.limits.MeasureEnd;
import io.kitahama.limits.Measures;
import io.kitahama.tabular.Typed;
import io.kitahama.web.Form;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Locale;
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

    private static final DateTimeFormatter TIME_OF_DAY = DateTimeFormatter.ofPattern("H:mm", Locale.ROOT);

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
    String take(Actor.Staff asker, Form form) {
        return secondPerson.ask(
                asker,
                form,
                () -> new Measure(
                        form.choice("kind", Measure.Kind.class),
                        form.optional("product", form::code).orElse(null),
                        form.optional("figure", form::decimal).orElse(null),
                        form.optional("deadline", name -> form.read(name, MeasuresDesk::timeOfDay))
                                .orElse(null),
                        form.optional("startsAt", form::instant).orElseGet(clock::instant),
                        form.instant("endsAt"),
                        form.text("reason")));
    }

    @PostMapping("/{id}/end")
    String end(Actor.Staff asker, @PathVariable long id, Form form) {
        return secondPerson.ask(asker, form, () -> new MeasureEnd(id));
    }

    private static LocalTime timeOfDay(String typed) {
        try {
            return LocalTime.parse(Typed.code(typed), TIME_OF_DAY);
        } catch (DateTimeParseException unreadable) {
            throw new Refusal("INVALID_VALUE", "backoffice.notATime");
        }
    }
}
