package io.kitahama.margin.daily;

import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.ledger.Cash;
import io.kitahama.margin.DailyMargin;
import io.kitahama.margin.MarginCalculator;
import io.kitahama.margin.MarginLevel;
import io.kitahama.margin.MultipliersInForce;
import io.kitahama.margin.RangeMargins;
import io.kitahama.margin.valuation.Valuation;
import io.kitahama.market.Snapshot;
import io.kitahama.positions.Holding;
import io.kitahama.rulebook.Rulebook;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Gathers many accounts' lots, and gives each to one mark's {@link Valuation}. For one thread. */
public final class BulkValuation {

    private record LotTerms(Series series, Price price) {

        static LotTerms of(Holding holding) {
            return new LotTerms(holding.series(), holding.price());
        }
    }

    private final Snapshot snapshot;
    private final Rulebook rulebook;
    private final Map<AccountId, List<Holding>> holdings = new HashMap<>();

    public BulkValuation(Snapshot snapshot, Rulebook rulebook) {
        this.snapshot = snapshot;
        this.rulebook = rulebook;
    }

    public void add(Holding holding) {
        holdings.computeIfAbsent(holding.account(), account -> new ArrayList<>())
                .add(holding);
    }

    public RangeMargins margins(Collection<Cash> balances, MultipliersInForce multipliers) {
        Valuation valuation = Valuation.at(snapshot, rulebook, multipliers);
        List<DailyMargin> figures = new ArrayList<>(balances.size());
        List<RangeMargins.Unpriced> unpriced = new ArrayList<>();
        for (Cash cash : balances) {
            List<Holding> held = holdings.getOrDefault(cash.account(), List.of());
            if (held.isEmpty() && cash.marginCash().isZero() && cash.unsettled().isZero()) {
                continue;
            }
            try {
                figures.add(margin(cash, withoutWhatCancelsOut(held, valuation), valuation));
            } catch (Refusal unpriceable) {
                unpriced.add(new RangeMargins.Unpriced(cash.account(), unpriceable.reason()));
            }
        }
        return new RangeMargins(figures, unpriced);
    }

    /**
     * A correction of a past expiry reopens lots and closes them again. Until its day is marked they show as parts
     * that cancel out, in a series that no longer has a price.
     */
    private static List<Holding> withoutWhatCancelsOut(List<Holding> held, Valuation valuation) {
        if (held.stream().allMatch(holding -> valuation.canPrice(holding.series()))) {
            return held;
        }
        Map<LotTerms, Long> net =
                held.stream().collect(Collectors.groupingBy(LotTerms::of, Collectors.summingLong(Holding::quantity)));
        return held.stream()
                .filter(holding ->
                        valuation.canPrice(holding.series()) || net.getOrDefault(LotTerms.of(holding), 0L) != 0)
                .toList();
    }

    private static DailyMargin margin(Cash cash, List<Holding> held, Valuation valuation) {
        Money received = cash.marginCash();
        MarginCalculator calculator = valuation.calculatorFor(cash.account());
        for (Holding holding : held) {
            calculator.add(valuation.contract(holding.series()), holding.quantity());
            if (holding.series().isFuture()) {
                received = received.plus(valuation.gain(holding.series(), holding.price(), holding.quantity()));
            }
        }
        calculator.calculate();
        return new DailyMargin(
                cash.account(),
                received,
                cash.unsettled(),
                Money.of(calculator.risk()),
                Money.of(calculator.netOptionValue()),
                Money.of(calculator.margin(MarginLevel.MAINTENANCE)),
                Money.of(calculator.margin(MarginLevel.BASIC)));
    }
}
