package io.kitahama.cli.offline;

import io.kitahama.cli.launch.ExitCodes;
import io.kitahama.cli.launch.RulebookOption;
import io.kitahama.core.BadFile;
import io.kitahama.core.Denomination;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.feeds.HistoryFile;
import io.kitahama.feeds.PositionFile;
import io.kitahama.feeds.PriceFile;
import io.kitahama.feeds.ScanFile;
import io.kitahama.feeds.SpanFile;
import io.kitahama.risk.Contracts;
import io.kitahama.risk.IndexHistory;
import io.kitahama.risk.Multipliers;
import io.kitahama.risk.Portfolio;
import io.kitahama.risk.SettlementPrices;
import io.kitahama.risk.SpanSnapshot;
import io.kitahama.risk.VarSnapshot;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.tabular.CsvOutput;
import io.kitahama.tabular.InputFile;
import io.kitahama.tabular.Typed;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(name = "margin", description = "Works out the margin of every account in a file. Needs no database.")
public final class MarginCommand implements Callable<Integer> {

    enum Model {
        SPAN,
        VAR
    }

    @Spec
    private CommandSpec command;

    @Mixin
    private RulebookOption rulebook;

    @Option(names = "--positions", required = true, paramLabel = "FILE", description = "account,series,quantity")
    private Path positionFile;

    @Option(names = "--model", paramLabel = "MODEL", description = "span (the default) or var.")
    private Model model = Model.SPAN;

    @Option(names = "--risk", paramLabel = "FILE", description = "A SPAN file: XML or pa2; plain, zipped or gzipped.")
    private @Nullable Path riskFile;

    @Option(names = "--prices", paramLabel = "FILE", description = "A settlement-price file, in place of --risk.")
    private @Nullable Path priceFile;

    @Option(names = "--scan", paramLabel = "FILE", description = "The scan parameters that go with --prices.")
    private @Nullable Path scanFile;

    @Option(names = "--history", paramLabel = "FILE", description = "date,close of the index, for --model var.")
    private @Nullable Path historyFile;

    @Option(
            names = "--on",
            paramLabel = "DATE",
            description = "Refuses a file of another day; dates one that has none.")
    private @Nullable String day;

    @Option(names = "--multiplier", paramLabel = "NUMBER", description = "The house multiplier. Default: 1.0.")
    private String multiplier = "1.0";

    @Option(names = "--explain", description = "Prints every step in place of one row for each account.")
    private boolean explain;

    @Option(names = "--account", paramLabel = "ACCOUNT", description = "Only this account.")
    private @Nullable String account;

    @Override
    public Integer call() {
        Multipliers multipliers = Multipliers.of(Typed.decimal(multiplier));
        Progress progress = new Progress(command.commandLine().getErr());
        switch (model) {
            case SPAN -> printSpan(multipliers, progress);
            case VAR -> printVar(multipliers, progress);
        }
        return ExitCodes.SUCCESS;
    }

    private void printSpan(Multipliers multipliers, Progress progress) {
        // The risk parameters load on one core while the positions do on another.
        var loading = CompletableFuture.supplyAsync(spanSource());
        PositionFile positions = readPositions(progress);
        SpanSnapshot span = loading.join().apply(positions);
        print(
                MarginTable.ofSpan(span, multipliers),
                positions,
                progress,
                (csv, name) -> new ExplanationTable(csv, span, multipliers, name)::print);
    }

    private void printVar(Multipliers multipliers, Progress progress) {
        if (priceFile == null || historyFile == null || riskFile != null) {
            throw new ParameterException(
                    command.commandLine(), "--model var takes --prices and --history, and no --risk");
        }
        Rulebook rules = rulebook.open();
        SettlementPrices prices = readPrices(InputFile.of(priceFile), rules);
        IndexHistory history = HistoryFile.read(InputFile.of(historyFile), rules);
        VarSnapshot snapshot;
        try {
            snapshot = VarSnapshot.of(prices, List.of(history), rules);
        } catch (Refusal unusable) {
            throw new BadFile(historyFile.toString(), unusable.reason());
        }
        print(
                MarginTable.ofVar(snapshot, multipliers),
                readPositions(progress),
                progress,
                (csv, name) -> new VarExplanationTable(csv, snapshot, multipliers, name)::print);
        snapshot.notes().forEach(command.commandLine().getErr()::println);
    }

    private PositionFile readPositions(Progress progress) {
        return PositionFile.read(InputFile.of(positionFile), rows -> progress.report("Read %,d positions", rows));
    }

    private void print(
            MarginTable<?> table,
            PositionFile positions,
            Progress progress,
            BiFunction<CsvOutput, String, Consumer<Portfolio>> explainer) {
        int[] accounts = chosenAccounts(positions);
        PrintWriter out = command.commandLine().getOut();
        if (explain) {
            // Whatever is refused is refused before anything is printed.
            table.calculate(positions, accounts, progress);
            explain(table.model().contracts(), explainer, positions, accounts, progress);
        } else {
            table.print(positions, accounts, out, progress);
        }
    }

    private Supplier<Function<PositionFile, SpanSnapshot>> spanSource() {
        if (historyFile != null) {
            throw new ParameterException(command.commandLine(), "--history goes with --model var");
        }
        Path risk = riskFile;
        Path prices = priceFile;
        Path scan = scanFile;
        if (risk != null && prices == null && scan == null) {
            return () -> fromSpanFile(InputFile.of(risk), rulebook.open());
        }
        if (risk == null && prices != null && scan != null) {
            return () -> {
                Rulebook rules = rulebook.open();
                SettlementPrices read = readPrices(InputFile.of(prices), rules);
                SpanSnapshot span = SpanSnapshot.of(read, ScanFile.read(InputFile.of(scan), rules), rules);
                return positions -> span;
            };
        }
        throw new ParameterException(command.commandLine(), "Give either --risk, or both --prices and --scan");
    }

    /** A SPAN file may hold several currencies. The figures are in that of the first position. */
    private Function<PositionFile, SpanSnapshot> fromSpanFile(InputFile file, Rulebook rules) {
        SpanFile read = day == null ? SpanFile.read(file, rules) : SpanFile.read(file, rules, Typed.date(day));
        return positions -> {
            Denomination currency = positions.series().stream()
                    .findFirst()
                    .flatMap(read::currencyOf)
                    .orElse(rules.denomination());
            return read.snapshot(currency);
        };
    }

    private SettlementPrices readPrices(InputFile file, Rulebook rules) {
        return day == null ? PriceFile.read(file, rules) : PriceFile.read(file, rules, Typed.date(day));
    }

    private int[] chosenAccounts(PositionFile positions) {
        IntStream all = IntStream.range(0, positions.accountCount());
        if (account == null) {
            return all.toArray();
        }
        String wanted = Typed.code(account);
        int[] found =
                all.filter(number -> positions.account(number).equals(wanted)).toArray();
        if (found.length == 0) {
            throw new BadFile(positionFile.toString(), Message.of("feeds.positions.noAccount", wanted));
        }
        return found;
    }

    private void explain(
            Contracts contracts,
            BiFunction<CsvOutput, String, Consumer<Portfolio>> explainer,
            PositionFile positions,
            int[] accounts,
            Progress progress) {
        int[] contractNumbers = positions.numbersIn(contracts);
        try (CsvOutput csv = CsvOutput.forPrograms(command.commandLine().getOut(), ExplanationTable.header())) {
            for (int done = 0; done < accounts.length; done++) {
                explainer
                        .apply(csv, positions.account(accounts[done]))
                        .accept(positions.portfolio(accounts[done], contractNumbers, contracts));
                progress.report("Explained %,d accounts", done + 1L);
            }
        }
    }
}
