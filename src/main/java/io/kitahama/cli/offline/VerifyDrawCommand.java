package io.kitahama.cli.offline;

import io.kitahama.cli.launch.ExitCodes;
import io.kitahama.core.Message;
import io.kitahama.draw.DrawRecord;
import io.kitahama.draw.FalseRecord;
import io.kitahama.draw.Standing;
import io.kitahama.tabular.CsvOutput;
import io.kitahama.tabular.InputFile;
import io.kitahama.tabular.Typed;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "verify-draw", description = "Repeats the draw of a draw record, offline. Exits 1 if anything differs.")
public final class VerifyDrawCommand implements Callable<Integer> {

    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "RECORD", description = "The draw record, as downloaded.")
    private Path file;

    @Option(names = "--commitment", paramLabel = "HEX", description = "The commitment published before the draw.")
    private @Nullable String commitment;

    @ArgGroup(exclusive = false)
    private @Nullable Customer customer;

    static final class Customer {
        @Option(
                names = "--account",
                required = true,
                paramLabel = "ACCOUNT",
                description = "Shows this account's odds and result.")
        private String account = "";

        @Option(
                names = "--salt",
                required = true,
                paramLabel = "HEX",
                description = "The account's salt for this draw.")
        private String salt = "";
    }

    @Override
    public Integer call() {
        try {
            DrawRecord record = DrawRecord.verified(InputFile.of(file));
            if (commitment != null && !hex(commitment).equals(record.commitment())) {
                throw new FalseRecord(Message.of("draw.record.otherCommitment"));
            }
            print(record);
            return ExitCodes.SUCCESS;
        } catch (FalseRecord fault) {
            command.commandLine().getErr().println(Message.of("draw.record.rejected", file.toString(), fault.reason()));
            return ExitCodes.FAILED_CHECK;
        }
    }

    private void print(DrawRecord record) {
        List<String> header = new ArrayList<>(
                List.of("result", "series", "day", "method", "pool", "notice", "corrections", "commitment"));
        List<Object> cells = new ArrayList<>(List.of(
                "verified", record.series(), record.day(), record.method().label()));
        cells.addAll(
                List.of(record.poolSize(), record.notice(), record.notices().size() - 1, record.commitment()));
        if (customer != null) {
            Standing standing = record.standingOf(
                            DrawRecord.pseudonym(hex(customer.salt), Typed.code(customer.account)))
                    .orElseThrow(() -> new FalseRecord(Message.of("draw.record.notInPool")));
            header.addAll(List.of("short", "chance", "expected", "assigned"));
            cells.addAll(List.of(standing.quantity(), standing.chance(), standing.expected(), standing.assigned()));
        }
        try (var csv = CsvOutput.forPrograms(command.commandLine().getOut(), header.toArray(String[]::new))) {
            csv.row(cells);
        }
    }

    private static String hex(String typed) {
        return Typed.code(typed).toLowerCase(Locale.ROOT);
    }
}
