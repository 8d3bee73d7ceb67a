package io.kitahama.risk;

import io.kitahama.core.Money;
import io.kitahama.core.Refusal;
import io.kitahama.core.Right;
import io.kitahama.core.Series;
import io.kitahama.risk.netting.Rounding;
import io.kitahama.risk.var.PastMoves;
import io.kitahama.risk.var.ScenarioSet;
import io.kitahama.risk.var.Tail;
import io.kitahama.rulebook.Product;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.rulebook.VarRules;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs the standard portfolios through a period. A day's margin comes from nothing later than that day. */
public final class Backtester {

    private static final double OUT_OF_THE_MONEY = 0.05;
    private static final int LEAST_DAYS_LEFT = 14;
    private static final int MOST_DAYS_LEFT = 62;

    private final IndexHistory given;
    private final Rulebook rulebook;
    private final Map<Backtest.Standard, List<Backtest.Day>> results = new EnumMap<>(Backtest.Standard.class);

    private Backtester(IndexHistory given, Rulebook rulebook) {
        this.given = given;
        this.rulebook = rulebook;
    }

    /**
     * The futures are tested on the index's closes, and the options on the days that have prices.
     *
     * @param from null for the first day with enough history; a day without enough is refused
     * @param to null for the last day whose outcome is known
     */
    public static List<Backtest> run(
            IndexHistory history,
            Stream<SettlementPrices> prices,
            @Nullable LocalDate from,
            @Nullable LocalDate to,
            Rulebook rulebook) {
        Backtester tester = new Backtester(history, rulebook);
        LocalDate first = from != null ? from : tester.firstDay();
        Predicate<LocalDate> wanted = day -> !day.isBefore(first) && (to == null || !day.isAfter(to));
        tester.testFutures(wanted);
        tester.product(Product::isOption).ifPresent(option -> tester.testOptions(option, prices, wanted));
        if (tester.results.isEmpty()) {
            throw new Refusal("UNUSABLE_HISTORY", "risk.backtest.noDays", history.index(), first);
        }
        return tester.results.entrySet().stream()
                .map(each -> new Backtest(each.getKey(), List.copyOf(each.getValue())))
                .toList();
    }

    private LocalDate firstDay() {
        List<IndexHistory.Close> closes = given.closes();
        VarRules rules = rulebook.valueAtRisk(
                closes.isEmpty() ? LocalDate.MAX : closes.get(0).date());
        int needed = rules.leastWindow() + rules.horizon();
        if (closes.size() < needed + rules.horizon()) {
            throw new Refusal(
                    "UNUSABLE_HISTORY", "risk.backtest.short", given.index(), closes.size(), needed + rules.horizon());
        }
        return closes.get(needed - 1).date();
    }

    private void testFutures(Predicate<LocalDate> wanted) {
        double pointValue = product(Product::isFuture).orElseThrow().pointValue();
        Map<VarRules, PastMoves> moves = new HashMap<>();
        List<IndexHistory.Close> closes = given.closes();
        for (int day = 0; day < closes.size(); day++) {
            IndexHistory.Close today = closes.get(day);
            VarRules rules = rulebook.valueAtRisk(today.date());
            if (!wanted.test(today.date()) || day + rules.horizon() >= closes.size()) {
                continue;
            }
            ScenarioSet set = moves.computeIfAbsent(rules, same -> new PastMoves(given, same, rulebook.calendar()))
                    .on(today.date());
            double fall = (today.level() - closes.get(day + rules.horizon()).level()) * pointValue;
            double[] losses = set.lossesOfFuture(today.level());
            for (int quantity : new int[] {1, -1}) {
                double[] sums = Arrays.stream(losses)
                        .map(loss -> quantity * loss * pointValue)
                        .toArray();
                Money margin = Rounding.up(new Tail(sums.length).riskOf(sums, set));
                add(
                        quantity > 0 ? Backtest.Standard.LONG_FUTURE : Backtest.Standard.SHORT_FUTURE,
                        new Backtest.Day(
                                today.date(), rounded(today.level() * pointValue), margin, rounded(quantity * fall)));
            }
        }
    }

    private void testOptions(Product option, Stream<SettlementPrices> files, Predicate<LocalDate> wanted) {
        Map<LocalDate, SettlementPrices> byDay = new TreeMap<>();
        List<IndexHistory.Close> seen = new ArrayList<>();
        files.forEachOrdered(prices -> {
            IndexHistory.Close.in(prices, given.index(), rulebook).ifPresent(seen::add);
            byDay.put(
                    prices.day(),
                    SettlementPrices.of(
                            prices.day(),
                            prices.rows().stream()
                                    .filter(row -> row.series().isFuture()
                                            || (row.series().product().equals(option.code())
                                                    && Objects.requireNonNullElse(row.daysLeft(), 0) <= MOST_DAYS_LEFT))
                                    .toList()));
        });
        IndexHistory history = given.plus(seen);
        byDay.forEach((day, prices) -> {
            SettlementPrices later = byDay.get(
                    rulebook.calendar().plus(day, rulebook.valueAtRisk(day).horizon()));
            if (wanted.test(day) && later != null) {
                testDay(option, history, prices, later);
            }
        });
    }

    private void testDay(Product option, IndexHistory history, SettlementPrices prices, SettlementPrices later) {
        OptionModels models = OptionModels.of(prices, rulebook);
        Series put = choose(prices, models, Right.PUT).filter(later::lists).orElse(null);
        Series call = choose(prices, models, Right.CALL).filter(later::lists).orElse(null);
        if (put == null || call == null) {
            return;
        }
        VarSnapshot model = VarSnapshot.of(prices, List.of(history), rulebook);
        Money notional = rounded(models.find(put).orElseThrow().forward() * option.pointValue());
        Map.of(
                        Backtest.Standard.SHORT_PUT, Portfolio.of(put, -1),
                        Backtest.Standard.SHORT_CALL, Portfolio.of(call, -1),
                        Backtest.Standard.SHORT_STRANGLE, Portfolio.of(put, -1).plus(call, -1))
                .forEach((name, portfolio) -> {
                    Money loss = portfolio.positions().keySet().stream()
                            .map(series -> option.value(later.priceOf(series).minus(prices.priceOf(series)), 1))
                            .reduce(Money.ZERO, Money::plus);
                    add(
                            name,
                            new Backtest.Day(
                                    prices.day(),
                                    notional,
                                    model.assess(portfolio).risk(),
                                    loss));
                });
    }

    /** In the nearest month with two weeks left, the strike nearest to 5% out of the money. */
    private static Optional<Series> choose(SettlementPrices prices, OptionModels models, Right right) {
        Comparator<OptionModel> order = Comparator.comparingDouble(OptionModel::days)
                .thenComparingDouble(
                        model -> Math.abs(model.strike() - model.forward() * (1 + model.sign() * OUT_OF_THE_MONEY)));
        return prices.rows().stream()
                .map(SettlementPrice::series)
                .filter(series -> models.find(series)
                        .filter(model -> model.right() == right && model.days() >= LEAST_DAYS_LEFT)
                        .isPresent())
                .min(Comparator.comparing(series -> models.find(series).orElseThrow(), order));
    }

    private Optional<Product> product(Predicate<Product> kind) {
        return rulebook.products().stream()
                .filter(kind)
                .filter(product -> product.underlying().equals(given.index()))
                .findFirst();
    }

    private void add(Backtest.Standard portfolio, Backtest.Day day) {
        results.computeIfAbsent(portfolio, none -> new ArrayList<>()).add(day);
    }

    private static Money rounded(double minorUnits) {
        return Money.of(Math.round(minorUnits));
    }
}
