package io.kitahama.cli.books;

import io.kitahama.cli.launch.DatabaseOptions;
import io.kitahama.cli.launch.ExitCodes;
import io.kitahama.ledger.Audit;
import io.kitahama.market.RulesInForce;
import io.kitahama.tabular.CsvOutput;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import org.springframework.context.ConfigurableApplicationContext;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "audit",
        description = "Checks every invariant of the stored books. Prints rule,result,detail, and exits 1 on a break.")
public final class AuditCommand implements Callable<Integer> {

    @Spec
    CommandSpec command;

    @Mixin
    DatabaseOptions database;

    @Override
    public Integer call() {
        try (ConfigurableApplicationContext books =
                database.launch().onExistingBooks().start()) {
            Audit.Report report = books.getBean(Audit.class).run();
            String balance = books.getBean(RulesInForce.class)
                    .denomination()
                    .decimal(report.trialBalance())
                    .toPlainString();
            print(report, balance, command.commandLine().getOut());
            return report.ok() ? ExitCodes.SUCCESS : ExitCodes.FAILED_CHECK;
        }
    }

    private static void print(Audit.Report report, String trialBalance, PrintWriter out) {
        try (CsvOutput csv = CsvOutput.forPrograms(out, "rule", "result", "detail")) {
            csv.row("The trial balance is zero", report.trialBalance().isZero() ? "ok" : "break", trialBalance);
            for (String rule : report.rules()) {
                List<Audit.Break> breaks = report.breaks().stream()
                        .filter(each -> each.rule().equals(rule))
                        .toList();
                if (breaks.isEmpty()) {
                    csv.row(rule, "ok", "");
                }
                breaks.forEach(each -> csv.row(rule, "break", each.detail()));
            }
        }
    }
}
