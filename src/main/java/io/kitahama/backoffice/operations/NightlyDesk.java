package io.kitahama.backoffice.operations;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.backoffice.blocks.Action;
import io.kitahama.backoffice.blocks.Block;
import io.kitahama.backoffice.blocks.Cell;
import io.kitahama.backoffice.blocks.Facts;
import io.kitahama.backoffice.blocks.Field;
import io.kitahama.backoffice.blocks.Filters;
import io.kitahama.backoffice.blocks.Links;
import io.kitahama.backoffice.blocks.Listing;
import io.kitahama.backoffice.blocks.Notes;
import io.kitahama.backoffice.blocks.OfficePage;
import io.kitahama.backoffice.blocks.SecondPerson;
import io.kitahama.backoffice.blocks.Tone;
import io.kitahama.backoffice.blocks.Words;
import io.kitahama.core.Refusal;
import io.kitahama.market.Marks;
import io.kitahama.nightly.AccountExceptions;
import io.kitahama.nightly.LeftOutAccount;
import io.kitahama.nightly.NightlyRun;
import io.kitahama.nightly.NightlyRuns;
import io.kitahama.nightly.PastPrices;
import io.kitahama.nightly.PriceChecks;
import io.kitahama.web.Done;
import io.kitahama.web.Form;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;

/** The nightly run (夜間バッチ): its progress, what it waits for, and the accounts that it left out. */
@Controller
@Allowed(Who.OPERATIONS)
public class NightlyDesk {

    static final String PATH = "/backoffice/nightly";
    public static final String EXCEPTIONS = PATH + "/exceptions";

    private final NightlyRuns runs;
    private final RunStarter starter;
    private final PriceChecks prices;
    private final AccountExceptions exceptions;
    private final Marks marks;
    private final PastPrices pastPrices;

    NightlyDesk(
            NightlyRuns runs,
            RunStarter starter,
            PriceChecks prices,
            AccountExceptions exceptions,
            Marks marks,
            PastPrices pastPrices) {
        this.runs = runs;
        this.starter = starter;
        this.prices = prices;
        this.exceptions = exceptions;
        this.marks = marks;
        this.pastPrices = pastPrices;
    }

    public static String pathOf(LocalDate day) {
        return PATH + "/" + day;
    }

    @GetMapping(PATH)
    @Allowed(Who.STAFF)
    OfficePage list(Form form) {
        LocalDate next = runs.nextDay();
        return OfficePage.titled("nightly")
                .with(tabs(), Notes.of(Tone.WARN, "nextRunWaitsFor", runs.lacking(next)))
                .with(Action.of("run", PATH, Field.date("tradingDay").initially(next)))
                .with(Listing.paged("nightly-runs", Filters.of(form), runs::list)
                        .column("tradingDay", run -> Cell.link(pathOf(run.tradingDay()), run.tradingDay()))
                        .column("status", NightlyRun::status)
                        .column("edition", NightlyRun::edition)
                        .column("startedAt", NightlyRun::startedAt)
                        .column("endedAt", NightlyRun::endedAt)
                        .column("exceptionsOpen", NightlyRun::exceptions));
    }

    @GetMapping(PATH + "/{day}")
    @Allowed(Who.STAFF)
    OfficePage one(@PathVariable LocalDate day) {
        // Asked first: a run that ends in between is then still reloaded once more.
        boolean asked = starter.isUnderWay(day);
        Optional<NightlyRun> run = runs.find(day);
        boolean running = asked
                || run.filter(found -> found.status() == NightlyRun.Status.RUNNING)
                        .isPresent();
        OfficePage page = OfficePage.titled("runOf", day).liveWhile(running);
        run.ifPresent(found -> page.with(progress(found)));
        if (running) {
            return page;
        }
        Optional<LocalDate> marked = marks.lastPublishedDay();
        if (run.filter(NightlyRun::isCompleted).isPresent()) {
            return page.withIf(
                            marked.equals(Optional.of(day)),
                            Action.of("runAgain", pathOf(day) + "/again")
                                    .advising("runAgainAdvice")
                                    .folded())
                    .withIf(
                            pastPrices.canBeCorrected(day),
                            Action.forApproval("correctPrices", pathOf(day) + "/correction", Field.reason())
                                    .advising("correctPricesAdvice"));
        }
        return page.with(Notes.of(Tone.WARN, "waitsFor", runs.lacking(day)))
                .with(Links.buttons().to("files", FilesDesk.PATH).to("sq", SqDesk.PATH))
                .with(Action.of("run", PATH, Field.date("tradingDay").initially(day)))
                .withIf(
                        !prices.findings(day).isEmpty(),
                        Action.forApproval("overridePrices", pathOf(day) + "/override", Field.reason())
                                .advising("overrideAdvice"))
                .withIf(
                        run.isPresent() && marked.isEmpty(),
                        Action.of("withdrawRun", pathOf(day) + "/withdraw")
                                .advising("withdrawRunAdvice")
                                .dangerous()
                                .folded());
    }

    @PostMapping(PATH)
    String run(Actor.Staff asker, Form form) {
        return form.stepwise(() -> {
            LocalDate day = form.date("tradingDay");
            return start(day, () -> runs.run(asker, day));
        });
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
    String overridePrices(Actor.Staff asker, @PathVariable LocalDate day, Form form) {
        return form.once(() -> SecondPerson.asked(prices.requestOverride(asker, day, form.text("reason"))));
    }

    @PostMapping(PATH + "/{day}/correction")
    @Allowed(Who.RISK)
    String correctPrices(Actor.Staff asker, @PathVariable LocalDate day, Form form) {
        return form.once(() -> SecondPerson.asked(pastPrices.request(asker, day, form.text("reason"))));
    }

    @GetMapping(EXCEPTIONS)
    @Allowed(Who.STAFF)
    OfficePage exceptions(Form form) {
        Filters by = Filters.of(form);
        LeftOutAccount.Status status = by.choice("status", LeftOutAccount.Status.class);
        LocalDate day = by.date("tradingDay");
        Predicate<LeftOutAccount> open = left -> left.status() == LeftOutAccount.Status.OPEN;
        return OfficePage.titled("nightly")
                .with(tabs())
                .with(Listing.paged("nightly-exceptions", by, paging -> exceptions.list(day, status, paging))
                        .column("tradingDay", LeftOutAccount::tradingDay)
                        .column("account", LeftOutAccount::account)
                        .prose("step", left -> Words.of("nightly.step." + left.step()))
                        .prose("cause", LeftOutAccount::cause)
                        .column("status", LeftOutAccount::status)
                        .prose("note", LeftOutAccount::note)
                        .action(open, left -> Action.of("retry", EXCEPTIONS + "/" + left.id() + "/retry"))
                        .action(
                                open,
                                left -> Action.of(
                                        "resolve", EXCEPTIONS + "/" + left.id() + "/resolve", Field.text("note"))));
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
    String resolve(Actor.Staff asker, @PathVariable long id, Form form) {
        return form.once(() -> {
            exceptions.resolve(asker, id, form.text("note"));
            return Done.at(EXCEPTIONS, Words.of("saved"));
        });
    }

    private Done start(LocalDate day, Supplier<NightlyRun> work) {
        starter.start(day, work);
        return Done.at(pathOf(day), Words.of("runAsked"));
    }

    private static Links tabs() {
        return Links.tabs().to("runs", PATH).to("exceptions", EXCEPTIONS);
    }

    private static Block progress(NightlyRun run) {
        Facts facts = Facts.titled("progress")
                .and("status", run.status())
                .and("edition", run.edition())
                .and("startedAt", run.startedAt())
                .and("endedAt", run.endedAt())
                .and("exceptionsOpen", Cell.link(EXCEPTIONS + "?tradingDay=" + run.tradingDay(), run.exceptions()));
        if (run.failure() != null) {
            facts.and("cause", Cell.code(run.failure()));
        }
        return Block.stacked(
                facts,
                Listing.of("steps", run.steps())
                        .prose("step", NightlyRun.Step::title)
                        .column("status", NightlyRun.Step::status)
                        .column(
                                "progress",
                                step -> step.status() == NightlyRun.Status.COMPLETED
                                        ? Cell.progress(1, 1)
                                        : Cell.progress(step.partitionsDone(), step.partitions()))
                        .column("rows", NightlyRun.Step::rows)
                        .column("seconds", step -> BigDecimal.valueOf(step.milliseconds(), 3)));
    }
}
