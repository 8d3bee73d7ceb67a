package io.kitahama.risk;

import io.kitahama.core.Denomination;
import io.kitahama.core.Series;
import io.kitahama.risk.pricing.LatestResults;
import io.kitahama.risk.span.GivenArrays;
import io.kitahama.risk.span.PriceScan;
import io.kitahama.risk.span.SpanExplainer;
import io.kitahama.risk.span.SpanKernel;
import io.kitahama.risk.span.SpanLayout;
import io.kitahama.rulebook.Rulebook;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** SPAN with one day's parameters, laid out for {@link SpanCalculator}. Immutable. */
public final class SpanSnapshot implements RiskModel {

    private final SettlementPrices prices;
    private final Denomination denomination;
    private final Contracts contracts;
    private final SpanLayout layout;
    private final Function<MovedMarket, SpanParameters> parametersAt;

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

    /** Without {@code parametersAt}, the given arrays are kept when the market moves. */
    private SpanSnapshot(
            SettlementPrices prices,
            Denomination denomination,
            SpanParameters parameters,
            UnaryOperator<Series> usualName,
            @Nullable Function<MovedMarket, SpanParameters> parametersAt) {
        this.prices = prices;
        this.denomination = denomination;

        contracts = new Contracts(prices.day(), parameters.contracts(), parameters.obstacles(), usualName);
        this.parametersAt = parametersAt != null ? parametersAt : new GivenArrays(prices, parameters, contracts);
        layout = new SpanLayout(parameters, contracts.commodityCodes(), RiskArray::losses);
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
        return new SpanCalculator(contracts, new SpanKernel(layout));
    }

    @Override
    public Workings workings(Portfolio portfolio) {
        return new Workings(explain(portfolio), null);
    }

    /** Every step from the positions to the risk. */
    public SpanExplanation explain(Portfolio portfolio) {
        var explainer = new SpanExplainer(layout);
        var calculator = new SpanCalculator(contracts, explainer.kernel());
        calculator.calculate(portfolio);
        return new SpanExplanation(explainer.commodities(calculator.holdings()), calculator.assessment());
    }

    /** Refuses a series that cannot be priced. */
    public RiskArray riskArray(Series series) {
        return layout.array(contracts.numberOf(series));
    }
}
