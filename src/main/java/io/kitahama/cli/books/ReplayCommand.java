package io.kitahama.cli.books;

import io.kitahama.cli.launch.DatabaseOptions;
import io.kitahama.cli.launch.ExitCodes;
import io.kitahama.cli.launch.Launch;
import io.kitahama.core.Denomination;
import io.kitahama.core.Refusal;
import io.kitahama.ledger.Audit;
import io.kitahama.platform.Purpose;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.simulation.DayTally;
import io.kitahama.simulation.MarketHistory;
import io.kitahama.simulation.Replay;
import io.kitahama.tabular.CsvOutput;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ConfigurableApplicationContext;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "replay",
        description = "Takes generated customers through real price files, day by day, and audits the books.")
public final class ReplayCommand implements Callable<Integer> {

    private static final int MOST_ACCOUNTS = 1_000_000;
    private static final int EVERYBODY = 100;
    private static final String[] HEADER = {
        "trading_day",
        "accounts",
        "orders",
        "refused",
        "margin_calls",
        "liquidated",
        "exercised",
        "assigned",
        "trial_balance",
        "debts",
        "largest_debt",
        "loss_cuts"
    };

    @Spec
    CommandSpec command;

    @Mixin
    DatabaseOptions database;

    @Option(names = "--prices", required = true, paramLabel = "DIR", description = "A settlement-price file a day.")
    Path prices;

    @Option(names = "--scan", required = true, paramLabel = "FILE", description = "The scan parameters.")
    Path scan;

    @Option(names = "--sq", required = true, paramLabel = "FILE", description = "SQ values: underlying,date,value.")
    Path sq;

    @Option(names = "--bars", paramLabel = "FILE", description = "Nikkei 225 futures' bars: time,open,high,low,close.")
    @Nullable
    Path bars;

    @Option(names = "--greedy", paramLabel = "PERCENT", description = "The share of greedy customers; 5 by default.")
    int greedy = 5;

    @Option(names = "--loss-cut", description = "Every customer turns loss cut on, at the broker's line.")
    boolean lossCut;

    @Option(names = "--accounts", paramLabel = "N", description = "How many customers; 1000 by default.")
    int accounts = 1_000;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same run; 1 by default.")
    long seed = 1;

    @Override
    public Integer call() {
        if (accounts < 1 || accounts > MOST_ACCOUNTS) {
            throw new Refusal("BAD_SETTING", "cli.replay.accounts", MOST_ACCOUNTS);
        }
        if (greedy < 0 || greedy > EVERYBODY) {
            throw new Refusal("BAD_SETTING", "cli.replay.greedy");
        }
        Rulebook rulebook = Rulebook.yen();
        MarketHistory history = readHistory(rulebook);
        Launch launch = database.launch()
                .madeFor(Purpose.DEMO)
                .startingAt(Replay.start(history, rulebook))
                .disposable(!database.namesFolder());
        try (ConfigurableApplicationContext books = launch.start()) {
            PrintWriter out = command.commandLine().getOut();
            Replay replay = books.getBean(Replay.class);
            replay.begin(history, accounts, accounts * greedy / EVERYBODY, seed);
            if (lossCut) {
                replay.turnLossCutOn();
            }
            CsvOutput csv = CsvOutput.forPrograms(out, HEADER);
            for (var day : history.priceFiles().keySet()) {
                print(replay.play(history, day), rulebook.denomination(), csv);
            }
            return report(books.getBean(Audit.class).run());
        }
    }

    private MarketHistory readHistory(Rulebook rulebook) {
        MarketHistory history = MarketHistory.read(prices, scan, sq, rulebook);
        return bars == null ? history : history.withBars(bars, rulebook);
    }

    private static void print(DayTally day, Denomination currency, CsvOutput csv) {
        csv.row(
                day.tradingDay(),
                day.accounts(),
                day.orders(),
                day.refused(),
                day.marginCalls(),
                day.liquidated(),
                day.exercised(),
                day.assigned(),
                currency.decimal(day.trialBalance()),
                currency.decimal(day.debts()),
                currency.decimal(day.largestDebt()),
                day.lossCuts());
        csv.flush();
    }

    private int report(Audit.Report audit) {
        PrintWriter err = command.commandLine().getErr();
        audit.breaks().forEach(each -> err.println("Break: " + each.rule() + ": " + each.detail()));
        err.println(audit.ok() ? "The audit is clean: " + audit.rules().size() + " rules hold." : "The audit failed.");
        return audit.ok() ? ExitCodes.SUCCESS : ExitCodes.FAILED_CHECK;
    }
}
