package io.kitahama.risk;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import io.kitahama.core.ContractPeriod;
import io.kitahama.core.Denomination;
import io.kitahama.core.Series;
import io.kitahama.rulebook.Rulebook;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** SPAN with one day's parameters, laid out for {@link SpanCalculator}. Immutable. */
public final class SpanSnapshot implements RiskModel {

    private final SettlementPrices prices;
    private final Denomination denomination;
    private final Contracts contracts;
    private final SpanRows rows;
    private final CombinedCommodity[] commodities;
    private final CalendarRules[] calendars;
    private final InterCommodityRules interCommodity;
    private final Function<MovedMarket, SpanParameters> parametersAt;
    private int mostMonths;

    /**
     * Lays out the parameters.
     *
     * @param usualName turns another name of a series into the one that the parameters use
     */
    public SpanSnapshot(
            SettlementPrices prices,
            Denomination denomination,
            SpanParameters parameters,
            UnaryOperator<Series> usualName) {
        this(prices, denomination, parameters, usualName, null);
    }

    /** With no way to build the arrays at other prices, the given ones stand. */
    private SpanSnapshot(
            SettlementPrices prices,
            Denomination denomination,
            SpanParameters parameters,
            UnaryOperator<Series> usualName,
            @Nullable Function<MovedMarket, SpanParameters> parametersAt) {
        this.prices = prices;
        this.denomination = denomination;
        List<SpanContract> listed = parameters.contracts();
        contracts = new Contracts(prices.day(), listed, parameters.obstacles(), usualName);
        this.parametersAt = parametersAt != null ? parametersAt : new GivenArrays(prices, parameters, contracts);
        Map<String, CombinedCommodity> byCode =
                parameters.commodities().stream().collect(toMap(CombinedCommodity::code, commodity -> commodity));
        Map<String, Set<ContractPeriod>> periods = IntStream.range(0, listed.size())
                .filter(number -> SpanRows.startsAMonth(listed, number))
                .mapToObj(listed::get)
                .collect(groupingBy(SpanContract::commodity, mapping(SpanContract::deltaPeriod, toSet())));
        Map<String, Integer> commodityNumbers = new HashMap<>();
        commodities = new CombinedCommodity[contracts.commodityCount()];
        calendars = new CalendarRules[commodities.length];
        for (int number = 0; number < commodities.length; number++) {
            String code = contracts.commodityCode(number);
            commodityNumbers.put(code, number);
            commodities[number] = Objects.requireNonNull(byCode.get(code), code);
            calendars[number] = new CalendarRules(commodities[number], periods.getOrDefault(code, Set.of()));
            mostMonths = Math.max(mostMonths, calendars[number].months().size());
        }
        interCommodity = new InterCommodityRules(parameters, commodityNumbers);
        Map<String, CalendarRules> calendarOf = new HashMap<>();
        commodityNumbers.forEach((code, number) -> calendarOf.put(code, calendars[number]));
        rows = new SpanRows(
                listed,
                contract -> Objects.requireNonNull(calendarOf.get(contract.commodity()))
                        .monthOf(contract.deltaPeriod()));
    }

    /** With risk arrays built from a day's prices. A series whose group has no scan parameters cannot be priced. */
    public static SpanSnapshot of(SettlementPrices prices, ScanParameters scan, Rulebook rulebook) {
        var arrays = new LatestResults<OptionModel, RiskArray>();
        Function<MovedMarket, SpanParameters> build = market -> PriceScan.parameters(market, scan, arrays);
        SpanParameters parameters = build.apply(new MovedMarket(prices, OptionModels.of(prices, rulebook), rulebook));
        return new SpanSnapshot(prices, rulebook.denomination(), parameters, UnaryOperator.identity(), build);
    }

    @Override
    public SpanSnapshot at(MovedMarket market) {
        return new SpanSnapshot(
                market.prices(), denomination, parametersAt.apply(market), UnaryOperator.identity(), parametersAt);
    }

    @Override
    public SettlementPrices prices() {
        return prices;
    }

    @Override
    public Denomination denomination() {
        return denomination;
    }

    @Override
    public Contracts contracts() {
        return contracts;
    }

    @Override
    public SpanCalculator calculator() {
        return new SpanCalculator(this, SpanTrace.SILENT);
    }

    @Override
    public Workings workings(Portfolio portfolio) {
        return new Workings(explain(portfolio), null);
    }

    /** Every step from the positions to the risk. */
    public SpanExplanation explain(Portfolio portfolio) {
        return new SpanExplainer(this).explain(portfolio);
    }

    /** Refuses a series that cannot be priced. */
    public RiskArray riskArray(Series series) {
        return rows.array(contracts.numberOf(series));
    }

    SpanRows rows() {
        return rows;
    }

    CombinedCommodity commodity(int number) {
        return commodities[number];
    }

    CalendarRules calendar(int commodity) {
        return calendars[commodity];
    }

    InterCommodityRules interCommodity() {
        return interCommodity;
    }

    int mostMonths() {
        return mostMonths;
    }
}
