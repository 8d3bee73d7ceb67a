package io.kitahama.backoffice.operations;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.backoffice.blocks.Action;
import io.kitahama.backoffice.blocks.Download;
import io.kitahama.backoffice.blocks.Field;
import io.kitahama.backoffice.blocks.Filters;
import io.kitahama.backoffice.blocks.Links;
import io.kitahama.backoffice.blocks.Listing;
import io.kitahama.backoffice.blocks.OfficePage;
import io.kitahama.backoffice.blocks.SecondPerson;
import io.kitahama.backoffice.blocks.Words;
import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.core.Effect;
import io.kitahama.expiry.Declaration;
import io.kitahama.expiry.Declarations;
import io.kitahama.expiry.ExerciseInstruction;
import io.kitahama.expiry.Exercises;
import io.kitahama.expiry.ForcedExercise;
import io.kitahama.market.RulesInForce;
import io.kitahama.web.Form;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.LocalDate;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** Customers' exercise instructions, forced exercise, and the firm's declaration to the clearing house (権利行使申告). */
@Controller
@RequestMapping(ExercisesDesk.PATH)
@Allowed(Who.OPERATIONS)
public class ExercisesDesk {

    public static final String PATH = "/backoffice/exercises";

    private final Exercises exercises;
    private final Declarations declarations;
    private final RulesInForce rules;
    private final SecondPerson secondPerson;

    ExercisesDesk(Exercises exercises, Declarations declarations, RulesInForce rules, SecondPerson secondPerson) {
        this.exercises = exercises;
        this.declarations = declarations;
        this.rules = rules;
        this.secondPerson = secondPerson;
    }

    @GetMapping
    @Allowed(Who.STAFF)
    OfficePage instructions(Form form) {
        Filters by = Filters.of(form);
        AccountId account = by.account();
        AccountRange whose = account == null ? AccountRange.ALL : AccountRange.of(account);
        return page().with(Action.forApproval(
                                "forceExercise",
                                PATH,
                                Field.account(),
                                Field.series(),
                                Field.number("quantity"),
                                Field.radios("effect", Effect.class).labelled("futuresEffect"))
                        .advising("forceAdvice")
                        .folded())
                .with(Listing.paged("exercises", by, paging -> exercises.list(whose, paging))
                        .column("givenAt", ExerciseInstruction::givenAt)
                        .column("account", ExerciseInstruction::account)
                        .column("series", ExerciseInstruction::series)
                        .column("kind", given -> given.forced() ? Words.of("forced") : given.action())
                        .column("quantity", ExerciseInstruction::quantity)
                        .column("exerciseDay", ExerciseInstruction::exerciseDay)
                        .column("dueAt", ExerciseInstruction::deadline)
                        .column("status", ExerciseInstruction::status));
    }

    @PostMapping
    @Allowed(Who.RISK)
    String force(Actor.Staff asker, Form form) {
        return secondPerson.ask(
                asker,
                form,
                () -> new ForcedExercise(
                        form.account("account"),
                        form.series("series"),
                        form.whole("quantity"),
                        form.choice("effect", Effect.class)));
    }

    @GetMapping("/declaration")
    OfficePage declaration(Form form) {
        Filters by = Filters.of(form);
        LocalDate day = by.date("exerciseDay", rules.today());
        return page().with(Listing.filtered("declaration", by, () -> declarations.of(day))
                        .column("series", Declaration::series)
                        .column("exercised", Declaration::exercised)
                        .column("declined", Declaration::declined))
                .with(Links.buttons().to("declarationFile", PATH + "/declaration/" + day));
    }

    @GetMapping("/declaration/{day}")
    void declarationFile(@PathVariable LocalDate day, HttpServletResponse response) throws IOException {
        String file = declarations.file(day);
        Download.begin(response, "exercise-declaration-" + day + ".csv", Download.CSV);
        response.getWriter().write(file);
    }

    private static OfficePage page() {
        return OfficePage.titled("exercises")
                .with(Links.tabs().to("instructions", PATH).to("declaration", PATH + "/declaration"));
    }
}
