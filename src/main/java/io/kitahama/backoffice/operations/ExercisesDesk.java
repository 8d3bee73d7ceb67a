package io.kitahama.backoffice.operations;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.backoffice.blocks.Download;
import io.kitahama.backoffice.blocks.SecondPerson;
import io.kitahama.backoffice.blocks.Words;
import io.kitahama.backoffice.shared.DeskList;
import io.kitahama.core.AccountId;
import io.kitahama.core.AccountRange;
import io.kitahama.core.Effect;
import io.kitahama.core.Series;
import io.kitahama.expiry.Declaration;
import io.kitahama.expiry.Declarations;
import io.kitahama.expiry.ExerciseInstruction;
import io.kitahama.expiry.Exercises;
import io.kitahama.expiry.ForcedExercise;
import io.kitahama.market.RulesInForce;
import io.kitahama.web.Form;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import java.io.IOException;
import java.time.LocalDate;
import java.util.Objects;
import java.util.function.Supplier;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** Customers' exercise instructions, forced exercise, and the firm's declaration to the clearing house (権利行使申告). */
@Controller
@RequestMapping(ExercisesDesk.PATH)
@Allowed(Who.OPERATIONS)
@RequiredArgsConstructor
class ExercisesDesk {

    static final String PATH = "/backoffice/exercises";

    record InstructionFilter(@Nullable AccountId account) {

        AccountRange whose() {
            return account == null ? AccountRange.ALL : AccountRange.of(account);
        }
    }

    record DeclarationFilter(@Nullable LocalDate exerciseDay) {}

    record ForceForm(
            @NotNull AccountId account,
            @NotNull Series series,
            @NotNull Long quantity,
            @NotNull Effect effect) {}

    private final Exercises exercises;
    private final Declarations declarations;
    private final RulesInForce rules;
    private final SecondPerson secondPerson;

    @GetMapping
    @Allowed(Who.STAFF)
    String instructions(Form form, Model model) {
        var instructions = DeskList.paged(
                        "exercises",
                        form,
                        paging ->
                                exercises.list(form.as(InstructionFilter.class).whose(), paging))
                .column("givenAt", ExerciseInstruction::givenAt)
                .column("account", ExerciseInstruction::account)
                .column("series", ExerciseInstruction::series)
                .column("kind", given -> given.forced() ? Words.of("forced") : given.action())
                .column("quantity", ExerciseInstruction::quantity)
                .column("exerciseDay", ExerciseInstruction::exerciseDay)
                .column("dueAt", ExerciseInstruction::deadline)
                .column("status", ExerciseInstruction::status);
        model.addAttribute("instructions", instructions);
        model.addAttribute("effects", Effect.values());
        return "backoffice/operations/exercises";
    }

    @PostMapping
    @Allowed(Who.RISK)
    String force(Actor.Staff asker, @Valid ForceForm entered, Form form) {
        return secondPerson.ask(
                asker,
                form,
                () -> new ForcedExercise(entered.account(), entered.series(), entered.quantity(), entered.effect()));
    }

    @GetMapping("/declaration")
    String declaration(Form form, Model model) {
        LocalDate today = rules.today();
        Supplier<LocalDate> day = () ->
                Objects.requireNonNullElse(form.as(DeclarationFilter.class).exerciseDay(), today);
        var declared = DeskList.filtered("declaration", form, () -> declarations.of(day.get()))
                .column("series", Declaration::series)
                .column("exercised", Declaration::exercised)
                .column("declined", Declaration::declined);
        model.addAttribute("declaration", declared);
        model.addAttribute("day", form.attempt(day).orElse(today));
        return "backoffice/operations/declaration";
    }

    @GetMapping("/declaration/{day}")
    void declarationFile(@PathVariable LocalDate day, HttpServletResponse response) throws IOException {
        String file = declarations.file(day);
        Download.begin(response, "exercise-declaration-" + day + ".csv", Download.CSV);
        response.getWriter().write(file);
    }
}
