package io.kitahama.cli.offline;

import io.kitahama.cli.launch.ExitCodes;
import io.kitahama.cli.launch.RulebookOption;
import io.kitahama.core.BadFile;
import io.kitahama.core.Denomination;
import io.kitahama.core.Message;
import io.kitahama.feeds.HistoryFile;
import io.kitahama.feeds.PriceFile;
import io.kitahama.risk.Backtest;
import io.kitahama.risk.Backtester;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.tabular.CsvOutput;
import io.kitahama.tabular.InputFile;
import io.kitahama.tabular.Typed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "backtest", description = "Tests VaR against real losses, year by year. Needs no database.")
public final class BacktestCommand implements Callable<Integer> {

    @Spec
    private CommandSpec command;

    @Mixin
    private RulebookOption rulebook;

    @Option(names = "--history", required = true, paramLabel = "FILE", description = "date,close of the index.")
    private Path historyFile;

    @Option(names = "--prices", paramLabel = "DIR", description = "Daily settlement-price files, to test options too.")
    private @Nullable Path priceFolder;

    @Option(names = "--from", paramLabel = "DATE", description = "Default: the first day with enough history.")
    private @Nullable String from;

    @Option(names = "--to", paramLabel = "DATE", description = "Default: the last day whose outcome is known.")
    private @Nullable String to;

    @Option(names = "--daily", description = "Prints every day in place of each year.")
    private boolean daily;

    @Override
    public Integer call() {
        Rulebook rules = rulebook.open();
        Progress progress = new Progress(command.commandLine().getErr());
        List<Backtest> tests = Backtester.run(
                HistoryFile.read(InputFile.of(historyFile), rules),
                priceFiles().stream()
                        .map(file -> PriceFile.read(InputFile.of(file), rules))
                        .peek(prices -> progress.report(
                                "Read the prices of " + prices.day() + ": %,d series",
                                prices.rows().size())),
                from == null ? null : Typed.date(from),
                to == null ? null : Typed.date(to),
                rules);
        if (daily) {
            printDays(tests, rules.denomination());
        } else {
            printYears(tests, rules.denomination());
        }
        return tests.stream().allMatch(test -> test.overall().holds()) ? ExitCodes.SUCCESS : ExitCodes.FAILED_CHECK;
    }

    private List<Path> priceFiles() {
        if (priceFolder == null) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(priceFolder)) {
            List<Path> found = files.filter(Files::isRegularFile)
                    .filter(file -> !file.getFileName().toString().startsWith("."))
                    .sorted()
                    .toList();
            if (!found.isEmpty()) {
                return found;
            }
        } catch (IOException unreadable) {
            throw new BadFile(priceFolder.toString(), Message.of("cli.backtest.folder"));
        }
        throw new BadFile(priceFolder.toString(), Message.of("cli.backtest.folder"));
    }

    private void printYears(List<Backtest> tests, Denomination currency) {
        try (CsvOutput csv =
                output("portfolio,year,days,breaches,breach_percent,kupiec,p_value,average_margin,margin_percent")) {
            tests.stream()
                    .flatMap(test -> test.coverage().stream())
                    .forEach(row -> csv.row(
                            name(row.portfolio()),
                            Objects.toString(row.year(), "all"),
                            row.days(),
                            row.breaches(),
                            row.breachPercent(),
                            row.kupiec(),
                            row.pValue(),
                            currency.decimal(row.averageMargin()),
                            row.marginPercent()));
        }
    }

    private void printDays(List<Backtest> tests, Denomination currency) {
        try (CsvOutput csv = output("portfolio,date,notional,margin,loss,breach")) {
            tests.forEach(test -> test.days()
                    .forEach(day -> csv.row(
                            name(test.portfolio()),
                            day.date(),
                            currency.decimal(day.notional()),
                            currency.decimal(day.margin()),
                            currency.decimal(day.loss()),
                            day.isBreach())));
        }
    }

    private CsvOutput output(String header) {
        return CsvOutput.forPrograms(command.commandLine().getOut(), header.split(",", -1));
    }

    private static String name(Backtest.Standard portfolio) {
        return portfolio.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
