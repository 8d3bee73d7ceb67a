package io.kitahama.benchmark;

import io.kitahama.risk.RiskCalculator;
import io.kitahama.risk.SettlementPrices;
import io.kitahama.risk.VarSnapshot;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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
 * The whole VaR calculation of a portfolio, against a bare loop that only sums its scenario vectors.
 *
 * <p>Each time is the fastest iteration over 10,000 portfolios of 1 to 10 positions. The vectors of 200 series stay in
 * the cache, and those of all series do not. Revaluing a series, which is done once a snapshot, is left out.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(VarKernelBenchmark.PORTFOLIOS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 20, time = 100, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
public class VarKernelBenchmark {

    static final int PORTFOLIOS = 10_000;

    /** So few that their vectors stay in the processor's cache, where the tail weighs most. */
    private static final int FEW_SERIES = 200;

    private RealBook wide;
    private RealBook narrow;
    private RiskCalculator calculator;
    private double[][] vectors;
    private double[] sums;

    public static void main(String[] arguments) throws RunnerException {
        Map<String, Jmh.Score> scores = Jmh.run(VarKernelBenchmark.class);
        for (String kind : List.of("", "Cached")) {
            Jmh.Score bare = scores.get("bareLoop" + kind);
            Jmh.Score whole = scores.get("wholeCalculation" + kind);
            System.out.printf(
                    Locale.US,
                    "%s: bare loop %.0f ns, whole calculation %.0f ns and %.1f bytes a portfolio: ratio %.2f%n",
                    kind.isEmpty() ? "All series" : FEW_SERIES + " series",
                    bare.fastest(),
                    whole.fastest(),
                    whole.bytes(),
                    whole.fastest() / bare.fastest());
        }
        System.out.println("Target: at most 2");
    }

    /** On the Nikkei's series, whose vectors are all of one length. */
    @Setup
    public void prepare() {
        SettlementPrices all = RealBook.span().prices();
        VarSnapshot model = RealBook.valueAtRisk(SettlementPrices.of(
                all.day(),
                all.rows().stream()
                        .filter(row -> row.series().product().startsWith("NK225"))
                        .toList()));
        wide = new RealBook(model.contracts(), PORTFOLIOS);
        narrow = new RealBook(model.contracts(), PORTFOLIOS);
        int stride = model.contracts().size() / FEW_SERIES;
        Arrays.setAll(narrow.contractAt, row -> wide.contractAt[row] % FEW_SERIES * stride);
        calculator = model.calculator();
        vectors = new double[model.contracts().size()][];
        Arrays.setAll(vectors, contract -> model.lossesOf(model.contracts().series(contract)));
        sums = new double[vectors[0].length];
    }

    @Benchmark
    public double bareLoop() {
        return sum(wide);
    }

    @Benchmark
    public long wholeCalculation() {
        return calculate(wide);
    }

    @Benchmark
    public double bareLoopCached() {
        return sum(narrow);
    }

    @Benchmark
    public long wholeCalculationCached() {
        return calculate(narrow);
    }

    /** In the form that the JIT vectorises. */
    private double sum(RealBook book) {
        double total = 0;
        for (int portfolio = 0; portfolio < PORTFOLIOS; portfolio++) {
            Arrays.fill(sums, 0);
            for (int row = book.firstRow[portfolio]; row < book.firstRow[portfolio + 1]; row++) {
                add(sums, vectors[book.contractAt[row]], book.quantityAt[row]);
            }
            total += sums[portfolio % sums.length];
        }
        return total;
    }

    private static void add(double[] sums, double[] losses, double quantity) {
        for (int scenario = 0; scenario < sums.length; scenario++) {
            sums[scenario] += quantity * losses[scenario];
        }
    }

    /** Netting, the sum, the tail, net option value, multiplier and rounding. */
    private long calculate(RealBook book) {
        long total = 0;
        for (int portfolio = 0; portfolio < PORTFOLIOS; portfolio++) {
            total += book.requirement(portfolio, calculator);
        }
        return total;
    }
}
