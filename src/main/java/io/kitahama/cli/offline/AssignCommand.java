package io.kitahama.cli.offline;

import static io.kitahama.tabular.Columns.ACCOUNT;
import static io.kitahama.tabular.Columns.QUANTITY;
import static io.kitahama.tabular.Columns.SERIES;

import io.kitahama.cli.launch.ExitCodes;
import io.kitahama.core.BadFile;
import io.kitahama.core.Message;
import io.kitahama.draw.AssignmentMethod;
import io.kitahama.draw.Draw;
import io.kitahama.draw.DrawKey;
import io.kitahama.draw.DrawRecord;
import io.kitahama.draw.ShortLot;
import io.kitahama.tabular.Column;
import io.kitahama.tabular.CsvOutput;
import io.kitahama.tabular.InputFile;
import io.kitahama.tabular.Table;
import io.kitahama.tabular.Typed;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "assign", description = "Shares assignment notices out among short accounts. Needs no database.")
public final class AssignCommand implements Callable<Integer> {

    private static final Column OPENED =
            Column.optional("opened", "opened at", "trade date", "建日", "建玉日", "約定日", "約定日時");
    private static final Table SHORTS = Table.of(SERIES, ACCOUNT, QUANTITY, OPENED);
    private static final Table NOTICES = Table.of(SERIES, QUANTITY);
    private static final ZoneOffset TOKYO = ZoneOffset.ofHours(9);

    @Spec
    private CommandSpec command;

    @Option(names = "--shorts", required = true, paramLabel = "FILE", description = "series,account,quantity[,opened]")
    private Path shorts;

    @Option(names = "--notices", required = true, paramLabel = "FILE", description = "series,quantity")
    private Path notices;

    @Option(names = "--method", required = true, paramLabel = "METHOD", description = "random, pro-rata, wheel or fifo")
    private String methodName;

    @Option(
            names = "--seed",
            paramLabel = "TEXT",
            description = "The same text gives the same draw. Default: a new one.")
    private @Nullable String seed;

    @Option(names = "--day", paramLabel = "DATE", description = "The exercise day, which is part of each draw's seed.")
    private @Nullable String day;

    @Option(names = "--records", paramLabel = "DIR", description = "Also writes each series' draw record there.")
    private @Nullable Path records;

    @Override
    public Integer call() {
        AssignmentMethod method = AssignmentMethod.parse(methodName);
        String seedText = seed == null ? DrawKey.generate().hex() : seed;
        SortedMap<String, Draw> draws = drawAll(DrawKey.fromText(seedText), method, readPools(method));
        if (records != null) {
            writeRecords(records, draws.values());
        }
        if (seed == null && method != AssignmentMethod.FIFO) {
            command.commandLine().getErr().println(Message.of("draw.seed.chosen", seedText));
        }
        try (var csv = CsvOutput.forPrograms(command.commandLine().getOut(), "series", "account", "assigned")) {
            draws.forEach((series, draw) -> draw.assigned().forEach((account, lots) -> csv.row(series, account, lots)));
        }
        return ExitCodes.SUCCESS;
    }

    private Map<String, List<ShortLot>> readPools(AssignmentMethod method) {
        Map<String, List<ShortLot>> pools = new HashMap<>();
        SHORTS.read(InputFile.of(shorts), row -> {
            long quantity = row.whole(QUANTITY);
            if (quantity < 0) {
                throw row.bad(Message.of("draw.lot.negative"));
            }
            Instant opened =
                    method == AssignmentMethod.FIFO ? row.dateTime(OPENED).toInstant(TOKYO) : null;
            var lot = new ShortLot(row.code(ACCOUNT), quantity, opened);
            pools.computeIfAbsent(row.code(SERIES), series -> new ArrayList<>()).add(lot);
        });
        return pools;
    }

    private SortedMap<String, Draw> drawAll(DrawKey key, AssignmentMethod method, Map<String, List<ShortLot>> pools) {
        LocalDate exerciseDay = day == null ? LocalDate.EPOCH : Typed.date(day);
        SortedMap<String, Draw> draws = new TreeMap<>();
        NOTICES.read(InputFile.of(notices), row -> {
            String series = row.code(SERIES);
            if (draws.containsKey(series)) {
                throw row.bad(Message.of("draw.notice.repeated", series));
            }
            List<ShortLot> pool = pools.getOrDefault(series, List.of());
            draws.put(series, Draw.of(key, series, exerciseDay, method, pool, row.whole(QUANTITY)));
        });
        return draws;
    }

    private static void writeRecords(Path folder, Collection<Draw> draws) {
        try {
            Files.createDirectories(folder);
            for (Draw draw : draws) {
                DrawRecord record = draw.record();
                String name = record.series().replaceAll("[^A-Za-z0-9]+", "-") + "-"
                        + record.digest().substring(0, 12);
                try (Writer file = Files.newBufferedWriter(folder.resolve("draw-" + name + ".json"))) {
                    record.writeJson(file);
                }
            }
        } catch (IOException failure) {
            throw new BadFile(folder.toString(), Message.of("draw.record.unwritable"));
        }
    }
}
