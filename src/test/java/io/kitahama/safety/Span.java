package io.kitahama.safety;

import java.time.YearMonth;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** SPAN and the broker's margin formula, at one set of prices. */
record Span(Function<Listing, Valued> prices) {

    /** Contracts of a series: negative if short. */
    record Leg(Listing listing, long quantity) {}

    double margin(Stream<Leg> legs, double multiplier) {
        List<Leg> netted = netted(legs);
        if (netted.stream().allMatch(leg -> leg.listing().isOption() && leg.quantity() > 0)) {
            return 0;
        }
        double risk =
                netted.stream()
                        .collect(Collectors.groupingBy(leg -> leg.listing().underlying()))
                        .entrySet()
                        .stream()
                        .mapToDouble(group -> risk(group.getKey(), group.getValue()))
                        .sum();
        return Math.max(0, risk * multiplier - netOptionValue(netted));
    }

    static List<Leg> netted(Stream<Leg> legs) {
        return legs
                .collect(Collectors.toMap(Leg::listing, Leg::quantity, Long::sum, LinkedHashMap::new))
                .entrySet()
                .stream()
                .map(net -> new Leg(net.getKey(), net.getValue()))
                .filter(leg -> leg.quantity() != 0)
                .toList();
    }

    double netOptionValue(List<Leg> legs) {
        return legs.stream()
                .filter(leg -> leg.listing().isOption())
                .mapToDouble(leg ->
                        leg.quantity() * valued(leg).price() * leg.listing().contract().multiplier)
                .sum();
    }

    private double risk(Underlying underlying, List<Leg> legs) {
        double shortOptions = legs.stream()
                .filter(leg -> leg.listing().isOption())
                .mapToDouble(leg -> Math.max(0, -leg.quantity()) * leg.listing().contract().deltaScaling)
                .sum();
        return Math.max(
                scanRisk(legs) + calendarSpreads(legs) * underlying.calendarCharge,
                shortOptions * underlying.shortOptionMinimum);
    }

    private double scanRisk(List<Leg> legs) {
        return IntStream.range(0, 16)
                .mapToDouble(scenario -> legs.stream()
                        .mapToDouble(
                                leg -> leg.quantity() * valued(leg).losses().get(scenario))
                        .sum())
                .reduce(0, Math::max);
    }

    private double calendarSpreads(List<Leg> legs) {
        Map<YearMonth, Double> deltas = new HashMap<>();
        for (Leg leg : legs) {
            double delta = leg.quantity() * valued(leg).delta() * leg.listing().contract().deltaScaling;
            deltas.merge(leg.listing().series().period().month(), delta, Double::sum);
        }
        return Math.min(
                deltas.values().stream()
                        .mapToDouble(delta -> Math.max(0, delta))
                        .sum(),
                deltas.values().stream()
                        .mapToDouble(delta -> Math.max(0, -delta))
                        .sum());
    }

    private Valued valued(Leg leg) {
        return prices.apply(leg.listing());
    }
}
