package io.kitahama.risk;

import io.kitahama.core.Message;
import io.kitahama.core.Series;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Everything that SPAN needs for a day, whichever source it came from.
 *
 * @param obstacles why a series that the source lists cannot be priced
 */
public record SpanParameters(
        List<SpanContract> contracts,
        List<CombinedCommodity> commodities,
        List<Spread> interCommoditySpreads,
        List<UnsupportedSpread> unsupportedSpreads,
        Map<Series, Message> obstacles) {

    /** A spread between commodities by a method that is not supported. A portfolio with two of them is refused. */
    public record UnsupportedSpread(Set<String> commodities, Message method) {}

    public SpanParameters(
            List<SpanContract> contracts, List<CombinedCommodity> commodities, List<Spread> interCommoditySpreads) {
        this(contracts, commodities, interCommoditySpreads, List.of(), Map.of());
    }
}
