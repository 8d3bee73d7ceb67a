package io.kitahama.risk;

import io.kitahama.core.Denomination;
import io.kitahama.core.Message;
import io.kitahama.core.Series;
import io.kitahama.risk.netting.Holdings;
import io.kitahama.rulebook.Product;
import io.kitahama.rulebook.Rulebook;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * SPAN, VaR or the larger, as the rulebook names them for each product. Positions on one underlying are margined
 * together, so that hedges count: if the products held name different models, the larger figure stands. Immutable.
 */
public final class ChosenModels implements RiskModel {

    private static final int SPAN = 1;
    private static final int VAR = 2;

    private record Contract(Series series, String commodity, boolean paidFor, double optionValue, int models)
            implements Contracts.Entry {}

    /** One model, and the numbers that it has for these contracts. */
    private record Member(int bit, RiskModel model, IntUnaryOperator numbers) {}

    private final RiskModel span;
    private final RiskModel valueAtRisk;
    private final Rulebook rulebook;
    private final List<Contract> listed = new ArrayList<>();
    private final Contracts contracts;
    private final List<Member> members;

    /** A series can be priced if every model that is named for its underlying can price it. */
    public ChosenModels(RiskModel span, RiskModel valueAtRisk, Rulebook rulebook) {
        this.span = span;
        this.valueAtRisk = valueAtRisk;
        this.rulebook = rulebook;
        Map<String, Integer> modelsOfUnderlying = new HashMap<>();
        rulebook.products()
                .forEach(product ->
                        modelsOfUnderlying.merge(product.underlying(), modelsOf(product), (one, other) -> one | other));
        Map<Series, Message> obstacles = new HashMap<>();
        for (SettlementPrice row : prices().rows()) {
            Series series = row.series();
            Product product = rulebook.product(series.product());
            int needed = Objects.requireNonNull(modelsOfUnderlying.get(product.underlying()));
            Contracts first = ((needed & SPAN) != 0 ? span : valueAtRisk).contracts();
            Contracts second = ((needed & VAR) != 0 ? valueAtRisk : span).contracts();
            int number = first.find(series);
            if (number == Contracts.NONE || second.find(series) == Contracts.NONE) {
                obstacles.put(series, (number == Contracts.NONE ? first : second).obstacleTo(series));
            } else {
                listed.add(new Contract(
                        series,
                        product.underlying(),
                        first.isPaidFor(number),
                        first.optionValue(number),
                        modelsOf(product)));
            }
        }
        contracts = new Contracts(prices().day(), listed, obstacles, UnaryOperator.identity());
        members = List.of(member(SPAN, span), member(VAR, valueAtRisk));
    }

    /** A bit for each model that the rulebook names for it. */
    private int modelsOf(Product product) {
        return switch (product.riskModel(prices().day())) {
            case SPAN -> SPAN;
            case VAR -> VAR;
            case LARGER -> SPAN | VAR;
        };
    }

    private Member member(int bit, RiskModel model) {
        int[] numbers = listed.stream()
                .mapToInt(each -> model.contracts().find(each.series()))
                .toArray();
        return new Member(bit, model, contract -> numbers[contract]);
    }

    @Override
    public SettlementPrices prices() {
        return valueAtRisk.prices();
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
        return new Calculator();
    }

    @Override
    public RiskModel at(MovedMarket market) {
        return new ChosenModels(span.at(market), valueAtRisk.at(market), rulebook);
    }

    @Override
    public Workings workings(Portfolio portfolio) {
        Portfolio bySpan = share(portfolio, SPAN);
        Portfolio byVar = share(portfolio, VAR);
        return new Workings(
                bySpan.isEmpty() ? null : span.workings(bySpan).span(),
                byVar.isEmpty() ? null : valueAtRisk.workings(byVar).valueAtRisk());
    }

    /** The positions in the combined commodities that this model margins. */
    private Portfolio share(Portfolio portfolio, int model) {
        Set<String> commodities = portfolio.positions().keySet().stream()
                .map(series -> listed.get(contracts.numberOf(series)))
                .filter(contract -> (contract.models() & model) != 0)
                .map(Contract::commodity)
                .collect(Collectors.toSet());
        Map<Series, Long> positions = new HashMap<>(portfolio.positions());
        positions
                .keySet()
                .removeIf(series -> !commodities.contains(contracts.commodityCodeOf(contracts.numberOf(series))));
        return new Portfolio(positions);
    }

    private final class Calculator extends RiskCalculator {

        private final RiskCalculator[] calculators = {span.calculator(), valueAtRisk.calculator()};
        private final int[] modelsOfCommodity = new int[contracts.commodityCount()];

        Calculator() {
            super(contracts);
        }

        @Override
        void measure(Holdings holdings, double[] riskOfCommodity) {
            for (int held = 0; held < holdings.commodityCount(); held++) {
                riskOfCommodity[holdings.commodity(held)] = 0;
                modelsOfCommodity[holdings.commodity(held)] = 0;
            }
            for (int position = 0; position < holdings.size(); position++) {
                int contract = holdings.contract(position);
                if (holdings.quantity(position) != 0) {
                    modelsOfCommodity[contracts.commodityOf(contract)] |=
                            listed.get(contract).models();
                }
            }
            for (int place = 0; place < calculators.length; place++) {
                measureBy(members.get(place), calculators[place], holdings, riskOfCommodity);
            }
        }

        private void measureBy(Member member, RiskCalculator calculator, Holdings holdings, double[] riskOfCommodity) {
            calculator.clear();
            for (int position = 0; position < holdings.size(); position++) {
                int contract = holdings.contract(position);
                if ((modelsOfCommodity[contracts.commodityOf(contract)] & member.bit()) != 0) {
                    calculator.add(member.numbers().applyAsInt(contract), holdings.quantity(position));
                }
            }
            calculator.calculate();
            for (int held = 0; held < holdings.commodityCount(); held++) {
                int commodity = holdings.commodity(held);
                if ((modelsOfCommodity[commodity] & member.bit()) != 0) {
                    int any = member.numbers().applyAsInt(holdings.contract(holdings.first(commodity)));
                    double risk = calculator.riskOf(member.model().contracts().commodityOf(any));
                    riskOfCommodity[commodity] = Math.max(riskOfCommodity[commodity], risk);
                }
            }
        }
    }
}
