package io.kitahama.cli.offline;

import io.kitahama.cli.launch.RulebookOption;
import io.kitahama.core.Message;
import io.kitahama.rulebook.Expiry;
import io.kitahama.rulebook.Product;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.tabular.CsvOutput;
import io.kitahama.tabular.Typed;
import java.io.PrintWriter;
import java.time.LocalDate;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "series", description = "Lists the contract months that the broker offers on a day.")
public final class SeriesCommand implements Runnable {

    @Spec
    CommandSpec command;

    @Mixin
    RulebookOption rulebookOption;

    @Option(names = "--product", required = true, paramLabel = "CODE", description = "Such as NK225OP.")
    String code = "";

    @Option(names = "--on", required = true, paramLabel = "DATE", description = "The trading day, as 2025-04-01.")
    String on = "";

    @Override
    public void run() {
        Rulebook rulebook = rulebookOption.open();
        Product product = rulebook.product(Typed.code(code));
        LocalDate day = Typed.date(on);
        List<Expiry> offered = product.offeredOn(day);
        PrintWriter out = command.commandLine().getOut();
        try (CsvOutput csv = CsvOutput.forPrograms(out, "period", "last_trading_day", "sq_day", "settlement_day")) {
            for (Expiry expiry : offered) {
                csv.row(expiry.period(), expiry.lastTradingDay(), expiry.sqDay(), expiry.settlementDay());
            }
        }
        if (offered.isEmpty()) {
            command.commandLine()
                    .getErr()
                    .println(Message.of("rulebook.product.notOffered", product.code(), day.toString()));
        }
    }
}
