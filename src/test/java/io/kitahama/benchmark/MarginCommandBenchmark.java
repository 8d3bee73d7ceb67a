package io.kitahama.benchmark;

import io.kitahama.risk.Contracts;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The margin command on a million accounts, from start to exit in 1 GB of heap, against awk summing the same file.
 *
 * <p>The file has about 5.5 million positions, and each time is the median of three.
 */
public final class MarginCommandBenchmark {

    private static final int ACCOUNTS = Integer.getInteger("accounts", 1_000_000);
    private static final int RUNS = Integer.getInteger("runs", 3);
    private static final Path POSITIONS = Path.of("target", "benchmark-positions.csv");
    private static final Path OUTPUT = Path.of("target", "benchmark-margin.csv");

    private MarginCommandBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Contracts contracts = RealBook.span().contracts();
        RealBook book = new RealBook(contracts, ACCOUNTS);
        for (boolean shuffled : List.of(false, true)) {
            write(book, contracts, shuffled);
            measure(book.contractAt.length, shuffled ? "shuffled" : "by account");
        }
        Files.delete(POSITIONS);
        Files.delete(OUTPUT);
    }

    private static void measure(int rows, String order) throws IOException, InterruptedException {
        List<String> awk = List.of("awk", "-F,", "{s[$1]+=$3} END {for (a in s) print a, s[a]}", POSITIONS.toString());
        List<String> margin = Processes.java(
                "-Xmx1g",
                "-jar",
                "target/kitahama.jar",
                "margin",
                "--positions=" + POSITIONS,
                "--prices=" + RealBook.priceFile(),
                "--scan=" + RealBook.scanFile());
        double[] baseline = new double[RUNS];
        double[] ours = new double[RUNS];
        for (int run = 0; run < RUNS; run++) {
            baseline[run] = Processes.seconds(awk, OUTPUT);
            ours[run] = Processes.seconds(margin, OUTPUT);
        }
        try (Stream<String> lines = Files.lines(OUTPUT)) {
            System.out.printf(
                    Locale.US,
                    "%,d accounts, %,d rows %s: margin %.2f s, awk %.2f s, ratio %.2f (target: at most 3)%n",
                    lines.count() - 1,
                    rows,
                    order,
                    Processes.median(ours),
                    Processes.median(baseline),
                    Processes.median(ours) / Processes.median(baseline));
        }
    }

    private static void write(RealBook book, Contracts contracts, boolean shuffled) throws IOException {
        int[] accountAt = IntStream.range(0, ACCOUNTS)
                .flatMap(account -> IntStream.range(book.firstRow[account], book.firstRow[account + 1])
                        .map(row -> account))
                .toArray();
        int[] order = IntStream.range(0, accountAt.length).toArray();
        Random random = new Random(1);
        for (int last = order.length - 1; shuffled && last > 0; last--) {
            int other = random.nextInt(last + 1);
            int row = order[other];
            order[other] = order[last];
            order[last] = row;
        }
        List<String> names = IntStream.range(0, contracts.size())
                .mapToObj(contract -> contracts.series(contract).toString())
                .toList();
        try (Writer file = Files.newBufferedWriter(POSITIONS)) {
            file.write("account,series,quantity\n");
            for (int row : order) {
                file.write("A" + (1_000_000 + accountAt[row]) + "," + names.get(book.contractAt[row]) + ","
                        + book.quantityAt[row] + "\n");
            }
        }
    }
}
