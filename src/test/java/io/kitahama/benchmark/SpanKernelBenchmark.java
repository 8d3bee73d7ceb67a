package io.kitahama.benchmark;

import io.kitahama.risk.Multipliers;
import io.kitahama.risk.RiskArray;
import io.kitahama.risk.SpanCalculator;
import io.kitahama.risk.SpanSnapshot;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.RunnerException;

/**
 * The whole SPAN calculation of a portfolio, against a bare loop that only sums its arrays and takes the maximum.
 *
 * <p>100,000 portfolios of 1 to 10 positions are drawn evenly from the series of 4 April 2025, and each time is the
 * fastest iteration. The calculator keeps the 16 sums in registers; against a baseline unrolled in the same way the
 * ratio is about 4. Tiers and credits cost more, and are not measured.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(SpanKernelBenchmark.PORTFOLIOS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 40, time = 100, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
public class SpanKernelBenchmark {

    /** Too many for the processor to learn their branches by heart. */
    static final int PORTFOLIOS = 100_000;

    private static final Multipliers HOUSE = Multipliers.of(new BigDecimal("1.2"));

    private final double[] sums = new double[RiskArray.SCENARIOS];
    private RealBook book;
    private SpanCalculator calculator;
    private double[][] arrays;

    public static void main(String[] arguments) throws RunnerException {
        Map<String, Jmh.Score> scores = Jmh.run(SpanKernelBenchmark.class);
        double whole = scores.get("wholeCalculation").fastest();
        new TreeMap<>(scores)
                .forEach((name, score) -> System.out.printf(
                        Locale.US,
                        "%-17s fastest %5.1f ns, mean %5.1f ns, %.3f bytes a portfolio; whole calculation is %.2f of it%n",
                        name,
                        score.fastest(),
                        score.value(),
                        score.bytes(),
                        whole / score.fastest()));
        System.out.println("Target: at most 3 of bareLoop");
    }

    @Setup
    public void prepare() {
        SpanSnapshot span = RealBook.span();
        book = new RealBook(span.contracts(), PORTFOLIOS);
        calculator = span.calculator();
        arrays = new double[span.contracts().size()][RiskArray.SCENARIOS];
        for (int contract = 0; contract < arrays.length; contract++) {
            RiskArray array = span.riskArray(span.contracts().series(contract));
            Arrays.setAll(arrays[contract], scenario -> array.loss(scenario + 1));
        }
    }

    /** In the form that the JIT vectorises. */
    @Benchmark
    public double bareLoop() {
        double total = 0;
        for (int portfolio = 0; portfolio < PORTFOLIOS; portfolio++) {
            Arrays.fill(sums, 0);
            for (int row = book.firstRow[portfolio]; row < book.firstRow[portfolio + 1]; row++) {
                double[] losses = arrays[book.contractAt[row]];
                double quantity = book.quantityAt[row];
                for (int scenario = 0; scenario < sums.length; scenario++) {
                    sums[scenario] += quantity * losses[scenario];
                }
            }
            double worst = 0;
            for (double sum : sums) {
                worst = Math.max(worst, sum);
            }
            total += worst;
        }
        return total;
    }

    /** Netting, scan, calendar charge, short option minimum, net option value, multiplier and rounding. */
    @Benchmark
    public long wholeCalculation() {
        long total = 0;
        for (int portfolio = 0; portfolio < PORTFOLIOS; portfolio++) {
            calculator.clear();
            for (int row = book.firstRow[portfolio]; row < book.firstRow[portfolio + 1]; row++) {
                calculator.add(book.contractAt[row], book.quantityAt[row]);
            }
            calculator.calculate();
            total += calculator.requirement(HOUSE);
        }
        return total;
    }
}
