package io.kitahama.cli.books;

import io.kitahama.cli.launch.DatabaseOptions;
import io.kitahama.cli.launch.Launch;
import io.kitahama.cli.launch.Production;
import io.kitahama.core.Denomination;
import io.kitahama.core.Refusal;
import io.kitahama.market.RulesInForce;
import io.kitahama.migration.MovedCustomer;
import io.kitahama.migration.MovingIn;
import io.kitahama.tabular.CsvOutput;
import io.kitahama.tabular.InputFile;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ConfigurableApplicationContext;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "import", description = "Moves a broker's customers, cash and open lots in, all or nothing.")
public final class ImportCommand implements Runnable {

    @Spec
    CommandSpec command;

    @Mixin
    DatabaseOptions database;

    @Option(
            names = "--customers",
            required = true,
            paramLabel = "FILE",
            description = "customer,name,deposit,margin_cash, and optional columns for the profile.")
    Path customers;

    @Option(names = "--lots", paramLabel = "FILE", description = "customer,series,side,quantity,price,trading_day.")
    @Nullable
    Path lots;

    @Option(names = "--dry-run", description = "Checks and books everything, and then rolls it back.")
    boolean dryRun;

    @Override
    public void run() {
        InputFile customerFile = InputFile.of(customers);
        InputFile lotFile = lots == null ? null : InputFile.of(lots);
        try (ConfigurableApplicationContext books =
                dryRun ? openWithoutCreating() : database.launch().start()) {
            MovingIn.Outcome result = books.getBean(MovingIn.class).runWithWarnings(customerFile, lotFile, dryRun);
            List<MovedCustomer> moved = result.moved();
            print(
                    moved,
                    books.getBean(RulesInForce.class).denomination(),
                    command.commandLine().getOut());
            result.warnings().forEach(command.commandLine().getErr()::println);
            String outcome = dryRun ? "would be moved in. Nothing has changed." : "were moved in.";
            long allLots = moved.stream().mapToLong(MovedCustomer::lots).sum();
            command.commandLine().getErr().println(moved.size() + " customers and " + allLots + " lots " + outcome);
        }
    }

    /** A dry run must create no tables: left in an empty database, they would pass for books in an audit. */
    private ConfigurableApplicationContext openWithoutCreating() {
        Launch launch = database.launch().onExistingBooks();
        try {
            return launch.start();
        } catch (Refusal refusal) {
            if (!refusal.code().equals("NO_BOOKS") || Production.applies(launch.environment())) {
                throw refusal;
            }
            command.commandLine()
                    .getErr()
                    .println("There are no books here yet, so the files are tried on empty ones in memory.");
            return database.launch()
                    .disposable(true)
                    .with("spring.datasource.url", "${kitahama.embedded-url}")
                    .start();
        }
    }

    private void print(List<MovedCustomer> moved, Denomination currency, PrintWriter out) {
        try (var csv =
                CsvOutput.forPrograms(out, "customer", "account", "deposit", "margin_cash", "unsettled", "lots")) {
            for (MovedCustomer each : moved) {
                csv.row(
                        each.number(),
                        dryRun ? null : each.account(),
                        currency.decimal(each.deposit()),
                        currency.decimal(each.marginCash()),
                        currency.decimal(each.unsettled()),
                        each.lots());
            }
        }
    }
}
