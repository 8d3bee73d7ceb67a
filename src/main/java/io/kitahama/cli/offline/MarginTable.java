package io.kitahama.cli.offline;

import io.kitahama.core.Denomination;
import io.kitahama.core.Money;
import io.kitahama.feeds.PositionFile;
import io.kitahama.risk.Multipliers;
import io.kitahama.risk.RiskCalculator;
import io.kitahama.risk.RiskModel;
import io.kitahama.risk.SpanCalculator;
import io.kitahama.risk.SpanSnapshot;
import io.kitahama.risk.VarSnapshot;
import io.kitahama.tabular.CsvOutput;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The {@code margin} command's result: a row of amounts for each account, worked out on all cores. */
record MarginTable<C extends RiskCalculator>(RiskModel model, Supplier<C> calculators, List<Figure<C>> figures) {

    /** A column, and how to read it off a calculator, in minor units. */
    record Figure<C>(String heading, ToLongFunction<C> amount) {}

    private static final int ACCOUNTS_IN_CHUNK = 1 << 13;

    static MarginTable<SpanCalculator> ofSpan(SpanSnapshot span, Multipliers multipliers) {
        return new MarginTable<>(
                span,
                span::calculator,
                List.of(
                        new Figure<>("scan_risk", SpanCalculator::scanRisk),
                        new Figure<>("intra", SpanCalculator::calendarCharge),
                        new Figure<>("delivery", SpanCalculator::deliveryCharge),
                        new Figure<>("inter_credit", SpanCalculator::interCommodityCredit),
                        new Figure<>("som", SpanCalculator::shortOptionMinimum),
                        new Figure<>("span", SpanCalculator::risk),
                        new Figure<>("nov", SpanCalculator::netOptionValue),
                        new Figure<>("requirement", calculator -> calculator.requirement(multipliers))));
    }

    static MarginTable<RiskCalculator> ofVar(VarSnapshot model, Multipliers multipliers) {
        return new MarginTable<>(
                model,
                model::calculator,
                List.of(
                        new Figure<>("var", RiskCalculator::risk),
                        new Figure<>("nov", RiskCalculator::netOptionValue),
                        new Figure<>("requirement", calculator -> calculator.requirement(multipliers))));
    }

    /** Prints nothing until every account is done, so that a refusal leaves no half of a result. */
    void print(PositionFile positions, int[] accounts, PrintWriter out, Progress progress) {
        List<long[]> chunks = calculate(positions, accounts, progress);
        String[] header = Stream.concat(Stream.of("account"), figures.stream().map(Figure::heading))
                .toArray(String[]::new);
        Denomination currency = model.denomination();
        boolean whole = currency.scale() == 0;
        Object[] row = new Object[header.length];
        try (CsvOutput csv = CsvOutput.forPrograms(out, header)) {
            int done = 0;
            for (long[] amounts : chunks) {
                for (int next = 0; next < amounts.length; done++) {
                    row[0] = positions.account(accounts[done]);
                    for (int column = 1; column < row.length; column++) {
                        Money amount = Money.of(amounts[next++]);
                        row[column] = whole ? amount : currency.decimal(amount);
                    }
                    csv.row(row);
                }
                progress.report("Written %,d accounts", done);
            }
        }
    }

    /** The figures of each chunk of accounts, row after row. */
    List<long[]> calculate(PositionFile positions, int[] accounts, Progress progress) {
        int[] contractNumbers = positions.numbersIn(model.contracts());
        AtomicLong done = new AtomicLong();
        return IntStream.range(0, (accounts.length + ACCOUNTS_IN_CHUNK - 1) / ACCOUNTS_IN_CHUNK)
                .parallel()
                .mapToObj(chunk -> {
                    int first = chunk * ACCOUNTS_IN_CHUNK;
                    int count = Math.min(ACCOUNTS_IN_CHUNK, accounts.length - first);
                    C calculator = calculators.get();
                    long[] amounts = new long[count * figures.size()];
                    for (int account = 0; account < count; account++) {
                        positions.calculate(accounts[first + account], contractNumbers, calculator);
                        readOff(calculator, amounts, account * figures.size());
                    }
                    progress.report("Margined %,d accounts", done.addAndGet(count));
                    return amounts;
                })
                .toList();
    }

    private void readOff(C calculator, long[] amounts, int start) {
        for (int column = 0; column < figures.size(); column++) {
            amounts[start + column] = figures.get(column).amount().applyAsLong(calculator);
        }
    }
}
