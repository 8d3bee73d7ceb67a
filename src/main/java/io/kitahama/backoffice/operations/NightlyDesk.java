package io.kitahama.backoffice.operations;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.backoffice.blocks.SecondPerson;
import io.kitahama.backoffice.blocks.Words;
import io.kitahama.backoffice.shared.DeskList;
import io.kitahama.backoffice.shared.NoteForm;
import io.kitahama.backoffice.shared.ReasonForm;
import io.kitahama.core.Refusal;
import io.kitahama.market.Marks;
import io.kitahama.nightly.AccountExceptions;
import io.kitahama.nightly.LeftOutAccount;
import io.kitahama.nightly.NightlyRun;
import io.kitahama.nightly.NightlyRuns;
import io.kitahama.nightly.PastPrices;
import io.kitahama.nightly.PriceChecks;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.web.Done;
import io.kitahama.web.Form;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Optional;
import java.util.function.Supplier;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;

/** The nightly run (夜間バッチ): its progress, what it waits for, and the accounts that it left out. */
@Controller
@Allowed(Who.OPERATIONS)
@RequiredArgsConstructor
class NightlyDesk {

    static final String PATH = "/backoffice/nightly";
    static final String EXCEPTIONS = PATH + "/exceptions";

    record RunForm(@NotNull LocalDate tradingDay) {}

    record ExceptionFilter(
            LeftOutAccount.@Nullable Status status,
            @Nullable LocalDate tradingDay) {}

    record StepRow(NightlyRun.Step step) {

        /** From 0 to 1. */
        public double progress() {
            return step.status() == NightlyRun.Status.COMPLETED
                    ? 1
                    : (double) step.partitionsDone() / Math.max(1, step.partitions());
        }

        public BigDecimal seconds() {
            return BigDecimal.valueOf(step.milliseconds(), 3);
        }
    }

    private final NightlyRuns runs;
    private final RunStarter starter;
    private final PriceChecks prices;
    private final AccountExceptions exceptions;
    private final Marks marks;
    private final PastPrices pastPrices;

    private static String pathOf(LocalDate day) {
        return PATH + "/" + day;
    }

    @GetMapping(PATH)
    @Allowed(Who.STAFF)
    String list(Form form, Model model) {
        LocalDate next = runs.nextDay();
        model.addAttribute("nextDay", next);
        model.addAttribute("lacking", runs.lacking(next));
        model.addAttribute(
                "runs",
                DeskList.paged("nightly-runs", form, runs::list)
                        .column("tradingDay", NightlyRun::tradingDay)
                        .column("status", NightlyRun::status)
                        .column("edition", NightlyRun::edition)
                        .column("startedAt", NightlyRun::startedAt)
                        .column("endedAt", NightlyRun::endedAt)
                        .column("exceptionsOpen", NightlyRun::exceptions));
        return "backoffice/operations/runs";
    }

    @GetMapping(PATH + "/{day}")
    @Allowed(Who.STAFF)
    String one(@PathVariable LocalDate day, Model model) {
        // Read before the run itself, so that the page reloads once more if the run ends between the two reads.
        boolean started = starter.isUnderWay(day);
        Optional<NightlyRun> run = runs.find(day);
        boolean running = started
                || run.filter(found -> found.status() == NightlyRun.Status.RUNNING)
                        .isPresent();
        model.addAttribute("day", day);
        model.addAttribute("running", running);
        run.ifPresent(found -> model.addAttribute("run", found).addAttribute("steps", steps(found)));
        if (!running) {
            offerNextSteps(day, run, model);
        }
        return "backoffice/operations/run";
    }

    @PostMapping(PATH)
    String run(Actor.Staff asker, @Valid RunForm entered, Form form) {
        LocalDate day = entered.tradingDay();
        return form.stepwise(() -> start(day, () -> runs.run(asker, day)));
    }

    @PostMapping(PATH + "/{day}/again")
    String runAgain(Actor.Staff asker, @PathVariable LocalDate day, Form form) {
        return form.stepwise(() -> start(day, () -> runs.runAgain(asker, day)));
    }

    @PostMapping(PATH + "/{day}/withdraw")
    String withdraw(Actor.Staff asker, @PathVariable LocalDate day, Form form) {
        return form.stepwise(() -> {
            runs.withdraw(asker, day);
            return Done.at(PATH, Words.of("saved"));
        });
    }

    @PostMapping(PATH + "/{day}/override")
    @Allowed(Who.RISK)
    String overridePrices(Actor.Staff asker, @PathVariable LocalDate day, @Valid ReasonForm entered, Form form) {
        return form.once(() -> SecondPerson.asked(prices.requestOverride(asker, day, entered.reason())));
    }

    @PostMapping(PATH + "/{day}/correction")
    @Allowed(Who.RISK)
    String correctPrices(Actor.Staff asker, @PathVariable LocalDate day, @Valid ReasonForm entered, Form form) {
        return form.once(() -> SecondPerson.asked(pastPrices.request(asker, day, entered.reason())));
    }

    @GetMapping(EXCEPTIONS)
    @Allowed(Who.STAFF)
    String exceptions(Form form, Model model) {
        model.addAttribute("statuses", LeftOutAccount.Status.values());
        model.addAttribute(
                "exceptions",
                DeskList.paged("nightly-exceptions", form, paging -> leftOut(form.as(ExceptionFilter.class), paging))
                        .column("tradingDay", LeftOutAccount::tradingDay)
                        .column("account", LeftOutAccount::account)
                        .column("step", left -> Words.of("nightly.step." + left.step()))
                        .column("cause", LeftOutAccount::cause)
                        .column("status", LeftOutAccount::status)
                        .column("note", LeftOutAccount::note));
        return "backoffice/operations/exceptions";
    }

    @PostMapping(EXCEPTIONS + "/{id}/retry")
    String retry(Actor.Staff asker, @PathVariable long id, Form form) {
        return form.stepwise(() -> {
            LeftOutAccount left = runs.retry(asker, id);
            if (left.status() == LeftOutAccount.Status.OPEN) {
                throw new Refusal("STILL_LEFT_OUT", left.cause());
            }
            return Done.at(EXCEPTIONS, Words.of("web.done"));
        });
    }

    @PostMapping(EXCEPTIONS + "/{id}/resolve")
    @Allowed({Who.OPERATIONS, Who.RISK})
    String resolve(Actor.Staff asker, @PathVariable long id, @Valid NoteForm entered, Form form) {
        return form.once(() -> {
            exceptions.resolve(asker, id, entered.note());
            return Done.at(EXCEPTIONS, Words.of("saved"));
        });
    }

    private Done start(LocalDate day, Supplier<NightlyRun> work) {
        starter.start(day, work);
        return Done.at(pathOf(day), Words.of("runAsked"));
    }

    private Page<LeftOutAccount> leftOut(ExceptionFilter by, Paging paging) {
        return exceptions.list(by.tradingDay(), by.status(), paging);
    }

    /** What staff can do about a day that is not being run. */
    private void offerNextSteps(LocalDate day, Optional<NightlyRun> run, Model model) {
        Optional<LocalDate> lastMarked = marks.lastPublishedDay();
        if (run.filter(NightlyRun::isCompleted).isPresent()) {
            model.addAttribute("mayRunAgain", lastMarked.equals(Optional.of(day)));
            model.addAttribute("mayCorrect", pastPrices.canBeCorrected(day));
        } else {
            model.addAttribute("unfinished", true);
            model.addAttribute("lacking", runs.lacking(day));
            model.addAttribute("pricesDoubted", !prices.findings(day).isEmpty());
            model.addAttribute("mayWithdraw", run.isPresent() && lastMarked.isEmpty());
        }
    }

    private static DeskList<StepRow> steps(NightlyRun run) {
        return DeskList.of("steps", run.steps().stream().map(StepRow::new).toList())
                .column("step", row -> row.step().title())
                .column("status", row -> row.step().status())
                .column("progress", StepRow::progress)
                .column("rows", row -> row.step().rows())
                .column("seconds", StepRow::seconds);
    }
}
