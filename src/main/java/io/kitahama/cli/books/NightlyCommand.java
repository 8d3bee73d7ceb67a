package io.kitahama.cli.books;

import io.kitahama.access.Actor;
import io.kitahama.cli.launch.DatabaseOptions;
import io.kitahama.cli.launch.ExitCodes;
import io.kitahama.cli.launch.Launch;
import io.kitahama.core.Refusal;
import io.kitahama.nightly.NightlyRun;
import io.kitahama.nightly.NightlyRuns;
import io.kitahama.tabular.CsvOutput;
import io.kitahama.tabular.Typed;
import java.io.PrintWriter;
import java.time.LocalDate;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.springframework.context.ConfigurableApplicationContext;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "nightly",
        description = "Runs or resumes a trading day's nightly run. Prints its steps, and exits 1 unless it completed.")
public final class NightlyCommand implements Callable<Integer> {

    @Spec
    CommandSpec command;

    @Option(names = "--day", required = true, paramLabel = "DATE", description = "The trading day.")
    String day;

    @Mixin
    DatabaseOptions database;

    @Override
    public Integer call() {
        LocalDate tradingDay = Typed.date(day);
        try (ConfigurableApplicationContext books = openBooks()) {
            NightlyRun run = books.getBean(NightlyRuns.class).run(Actor.system(), tradingDay);
            printSteps(run, command.commandLine().getOut());
            explain(run, command.commandLine().getErr());
            return run.isCompleted() ? ExitCodes.SUCCESS : ExitCodes.FAILED_CHECK;
        }
    }

    /**
     * A scheduler need not name the venue. Unless the books are known as practice ones, the run then takes it for a
     * member that is out of reach: orders wait in the outbox, and none is ended before a server has asked after it.
     *
     * <p>It takes a start to learn the venue, as older books are given theirs by a migration.
     */
    private ConfigurableApplicationContext openBooks() {
        Launch launch = database.launch().onExistingBooks().trading();
        try {
            return launch.start();
        } catch (Refusal refusal) {
            boolean unnamed = refusal.code().equals("WRONG_VENUE")
                    && !launch.environment().containsProperty("kitahama.venue");
            if (!unnamed && !refusal.code().equals("NO_VENUE")) {
                throw refusal;
            }
            return database.launch()
                    .onExistingBooks()
                    .with("kitahama.venue", "fix")
                    .start();
        }
    }

    private static void printSteps(NightlyRun run, PrintWriter out) {
        try (CsvOutput csv = CsvOutput.forPrograms(out, "trading_day", "step", "status", "rows", "milliseconds")) {
            for (NightlyRun.Step step : run.steps()) {
                csv.row(
                        run.tradingDay(),
                        step.name(),
                        Objects.toString(step.status(), ""),
                        step.rows(),
                        step.milliseconds());
            }
        }
    }

    private static void explain(NightlyRun run, PrintWriter err) {
        err.println("The run of " + run.tradingDay() + " is " + run.status() + ".");
        run.lacking().forEach(err::println);
        if (run.failure() != null) {
            err.println(run.failure());
        }
        if (run.exceptions() > 0) {
            err.println("Accounts left for staff: " + run.exceptions());
        }
    }
}
