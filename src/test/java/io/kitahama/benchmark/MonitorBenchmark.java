package io.kitahama.benchmark;

import io.kitahama.core.AccountId;
import io.kitahama.core.Series;
import io.kitahama.monitoring.MonitoredBook;
import io.kitahama.monitoring.Totals;
import io.kitahama.positions.Holding;
import io.kitahama.risk.RiskCalculator;
import io.kitahama.risk.SpanSnapshot;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Revaluing 1,000,000 accounts after a price move, against the SPAN kernel over the same book, in 1 GB of heap.
 *
 * <p>One thread reprices every series, and values, totals and ranks every account. Each time is the fastest of 12
 * rounds. Reading the book from the database, option quotes and sending warnings are left out.
 */
public final class MonitorBenchmark {

    private static final int ACCOUNTS = 1_000_000;
    private static final int ROUNDS = 12;
    private static final long HEAP = 1L << 30;

    private MonitorBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        if (Runtime.getRuntime().maxMemory() > HEAP) {
            String java =
                    Path.of(System.getProperty("java.home"), "bin", "java").toString();
            System.exit(new ProcessBuilder(
                            java,
                            "-Xmx1g",
                            "-cp",
                            System.getProperty("java.class.path"),
                            MonitorBenchmark.class.getName())
                    .inheritIO()
                    .start()
                    .waitFor());
        }
        SpanSnapshot span = RealBook.span();
        RealBook rows = new RealBook(span.contracts(), ACCOUNTS);
        MonitoredBook book = new MonitoredBook(span.prices(), ACCOUNTS, account -> holdings(rows, span, account));
        double kernel = Double.MAX_VALUE;
        double monitor = Double.MAX_VALUE;
        long check = 0;
        for (int round = 1; round <= ROUNDS; round++) {
            long start = System.nanoTime();
            check += kernel(rows, span.calculator());
            kernel = Math.min(kernel, secondsSince(start));
            start = System.nanoTime();
            check += book.revalue(span, -0.005 * round).calls();
            monitor = Math.min(monitor, secondsSince(start));
        }
        System.out.printf(
                Locale.US,
                "SPAN kernel %.3f s, revaluation %.3f s: ratio %.2f (checksum %d)%n",
                kernel,
                monitor,
                monitor / kernel,
                check);
        System.out.println("Target: at most 2");
        System.gc();
        long used = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
        System.out.printf(
                Locale.US,
                "Heap in use: %d MB of %d MB%n",
                used >> 20,
                Runtime.getRuntime().maxMemory() >> 20);
        long start = System.nanoTime();
        Totals byVar = book.revalue(RealBook.valueAtRisk(span.prices()), -0.05);
        System.out.printf(
                Locale.US, "Under VaR, once: %.1f s for %,d accounts%n", secondsSince(start), byVar.accounts());
    }

    private static List<Holding> holdings(RealBook rows, SpanSnapshot span, AccountId account) {
        int portfolio = (int) account.value() - 1;
        return IntStream.range(rows.firstRow[portfolio], rows.firstRow[portfolio + 1])
                .mapToObj(row -> {
                    Series series = span.contracts().series(rows.contractAt[row]);
                    return new Holding(
                            account, series, rows.quantityAt[row], span.prices().priceOf(series));
                })
                .toList();
    }

    private static long kernel(RealBook rows, RiskCalculator calculator) {
        long total = 0;
        for (int portfolio = 0; portfolio < ACCOUNTS; portfolio++) {
            total += rows.requirement(portfolio, calculator);
        }
        return total;
    }

    private static double secondsSince(long start) {
        return (double) (System.nanoTime() - start) / 1e9;
    }
}
