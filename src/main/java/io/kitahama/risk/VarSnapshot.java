package io.kitahama.risk;

import io.kitahama.core.Denomination;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.risk.pricing.LatestResults;
import io.kitahama.risk.pricing.Volatilities;
import io.kitahama.risk.var.PastMoves;
import io.kitahama.risk.var.ScenarioSet;
import io.kitahama.rulebook.Product;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.rulebook.VarRules;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Historical VaR of one day, after JSCC's published method: every series is revalued in full in every scenario of its
 * underlying, and a portfolio's losses are the sum of its series'. Underlyings do not offset each other.
 *
 * <p>Immutable in effect. A series' losses are worked out when first needed, as most series are never held.
 */
public final class VarSnapshot implements RiskModel {

    /** The option model is null for a future. */
    private record Contract(
            Series series,
            String commodity,
            double price,
            double pointValue,
            @Nullable OptionModel model) implements Contracts.Entry {

        @Override
        public boolean paidFor() {
            return model != null;
        }

        @Override
        public double optionValue() {
            return price * pointValue;
        }
    }

    private final SettlementPrices prices;
    private final Rulebook rulebook;
    private final Map<String, ScenarioSet> sets;
    private final List<Contract> listed = new ArrayList<>();
    private final Contracts contracts;
    private final ScenarioSet[] setOfCommodity;
    private final AtomicReferenceArray<double @Nullable []> losses;
    private final double daysPassed;

    /** Shared with the same day's snapshots at other prices. */
    private final LatestResults<Contract, double[]> latest;

    private VarSnapshot(MovedMarket market, Map<String, ScenarioSet> sets, LatestResults<Contract, double[]> latest) {
        this.latest = latest;
        this.prices = market.prices();
        this.rulebook = market.rulebook();
        this.sets = sets;
        Map<Series, Message> obstacles = new HashMap<>();
        for (SettlementPrice row : prices.rows()) {
            Series series = row.series();
            Product product = rulebook.product(series.product());
            String underlying = product.underlying();
            OptionModel model = market.models().find(series).orElse(null);
            if (!sets.containsKey(underlying)) {
                obstacles.put(series, Message.of("risk.obstacle.noScenarios", underlying));
            } else if (series.isOption() && model == null) {
                obstacles.put(series, Message.of("risk.obstacle.noForward"));
            } else if (model != null && model.days() > 0 && !Volatilities.hasVolatility(model)) {
                obstacles.put(series, Message.of("risk.obstacle.noVolatility"));
            } else if (model == null && !row.price().isPositive()) {
                obstacles.put(series, Message.of("risk.obstacle.noPrice"));
            } else {
                listed.add(new Contract(series, underlying, row.price().doubleValue(), product.pointValue(), model));
            }
        }
        contracts = new Contracts(prices.day(), listed, obstacles, UnaryOperator.identity());
        setOfCommodity = new ScenarioSet[contracts.commodityCount()];
        Arrays.setAll(
                setOfCommodity, commodity -> Objects.requireNonNull(sets.get(contracts.commodityCode(commodity))));
        losses = new AtomicReferenceArray<>(listed.size());
        LocalDate end = rulebook.calendar()
                .plus(prices.day(), rulebook.valueAtRisk(prices.day()).horizon());
        daysPassed = (double) ChronoUnit.DAYS.between(prices.day(), end);
    }

    /**
     * Nothing in a history that is later than the prices is used. Refuses one that is too short, stale or broken. A
     * series whose underlying has neither a history here nor a grid in the rulebook cannot be priced.
     */
    public static VarSnapshot of(SettlementPrices prices, Collection<IndexHistory> histories, Rulebook rulebook) {
        VarRules rules = rulebook.valueAtRisk(prices.day());
        Map<String, ScenarioSet> sets = new TreeMap<>();
        rules.grids().forEach((underlying, grid) -> sets.put(underlying, ScenarioSet.of(grid)));
        for (IndexHistory history : histories) {
            IndexHistory known = history.through(prices.day())
                    .plus(IndexHistory.Close.in(prices, history.index(), rulebook).stream()
                            .toList());
            ScenarioSet set = new PastMoves(known, rules, rulebook.calendar()).on(prices.day());
            rules.histories().forEach((underlying, index) -> {
                if (index.equals(history.index())) {
                    sets.put(underlying, set);
                }
            });
        }
        return new VarSnapshot(
                new MovedMarket(prices, OptionModels.of(prices, rulebook).withGapsFilled(), rulebook),
                sets,
                new LatestResults<>());
    }

    /** Why that history cannot serve on that day; empty if it can. */
    public static Optional<Message> fault(IndexHistory history, LocalDate day, Rulebook rulebook) {
        try {
            new PastMoves(history.through(day), rulebook.valueAtRisk(day), rulebook.calendar()).on(day);
            return Optional.empty();
        } catch (Refusal unusable) {
            return Optional.of(unusable.reason());
        }
    }

    @Override
    public SettlementPrices prices() {
        return prices;
    }

    @Override
    public Denomination denomination() {
        return rulebook.denomination();
    }

    @Override
    public Contracts contracts() {
        return contracts;
    }

    @Override
    public RiskCalculator calculator() {
        return new VarCalculator(this);
    }

    @Override
    public VarSnapshot at(MovedMarket market) {
        return new VarSnapshot(market, sets, latest);
    }

    @Override
    public Workings workings(Portfolio portfolio) {
        return new Workings(null, explain(portfolio));
    }

    /** The scenarios behind the risk. */
    public VarExplanation explain(Portfolio portfolio) {
        VarCalculator calculator = new VarCalculator(this);
        calculator.calculate(portfolio);
        VarRules rules = rulebook.valueAtRisk(prices.day());
        return new VarExplanation(calculator.assessment().commodities().stream()
                .map(each -> VarExplanation.Commodity.of(
                        each,
                        rules.histories().get(each.commodity()),
                        Objects.requireNonNull(sets.get(each.commodity())),
                        calculator.lossesIn(each.commodity())))
                .toList());
    }

    /** The fallbacks that were taken for a short or broken history. */
    public List<Message> notes() {
        return sets.values().stream()
                .flatMap(set -> set.notes().stream())
                .distinct()
                .toList();
    }

    /** A copy of one long contract's loss in each scenario, in minor units. */
    public double[] lossesOf(Series series) {
        return losses(contracts.numberOf(series)).clone();
    }

    ScenarioSet scenarios(int commodity) {
        return setOfCommodity[commodity];
    }

    /** Two threads may both work one out, and get the same. */
    double[] losses(int number) {
        double[] known = losses.get(number);
        if (known == null) {
            ScenarioSet set = scenarios(contracts.commodityOf(number));
            known = latest.of(contracts.series(number), listed.get(number), contract -> revalue(contract, set));
            losses.set(number, known);
        }
        return known;
    }

    private double[] revalue(Contract contract, ScenarioSet set) {
        OptionModel model = contract.model();
        double[] amounts = model == null ? set.lossesOfFuture(contract.price()) : set.lossesOfOption(model, daysPassed);
        Arrays.setAll(amounts, scenario -> amounts[scenario] * contract.pointValue());
        return amounts;
    }
}
