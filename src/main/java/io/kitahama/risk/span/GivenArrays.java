package io.kitahama.risk.span;

import io.kitahama.core.Series;
import io.kitahama.risk.Contracts;
import io.kitahama.risk.MovedMarket;
import io.kitahama.risk.SettlementPrices;
import io.kitahama.risk.SpanContract;
import io.kitahama.risk.SpanParameters;
import java.util.List;
import java.util.function.Function;

/**
 * A clearing house's parameters after the market has moved. Its arrays cannot be built again without its method, so
 * they are kept, and only each option's value follows its price.
 */
public record GivenArrays(SettlementPrices settled, SpanParameters parameters, Contracts numbers)
        implements Function<MovedMarket, SpanParameters> {

    @Override
    public SpanParameters apply(MovedMarket market) {
        List<SpanContract> contracts = market.prices().rows().stream()
                .map(row -> numbers.find(row.series()))
                .filter(number -> number != Contracts.NONE)
                .sorted()
                .map(number -> revalued(parameters.contracts().get(number), market))
                .toList();
        return new SpanParameters(
                contracts,
                parameters.commodities(),
                parameters.interCommoditySpreads(),
                parameters.unsupportedSpreads(),
                parameters.obstacles());
    }

    private SpanContract revalued(SpanContract contract, MovedMarket market) {
        Series series = contract.series();
        double change =
                market.prices().priceOf(series).minus(settled.priceOf(series)).doubleValue();
        return new SpanContract(
                series,
                contract.commodity(),
                contract.deltaPeriod(),
                contract.array(),
                contract.scaling(),
                contract.paidFor(),
                contract.optionValue()
                        + change * market.rulebook().product(series.product()).pointValue());
    }
}
