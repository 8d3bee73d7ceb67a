package io.kitahama.risk.span;

import io.kitahama.core.Refusal;
import io.kitahama.risk.SpanParameters;
import io.kitahama.risk.SpanParameters.UnsupportedSpread;
import io.kitahama.risk.Spread;
import io.kitahama.risk.netting.Holdings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.IntFunction;

/** The spreads between combined commodities (商品間スプレッド), and the credits that they earn. Immutable. */
final class InterCommodityRules {

    private record Leg(int commodity, int sign, double ratio) {}

    private record Rule(Spread spread, List<Leg> legs) {}

    private record Unsupported(UnsupportedSpread spread, List<Integer> commodities) {}

    private final List<Rule> rules = new ArrayList<>();
    private final List<Unsupported> unsupported = new ArrayList<>();

    /** Leaves out a spread with a leg in which nothing can be held. */
    InterCommodityRules(SpanParameters parameters, Map<String, Integer> commodityNumbers) {
        for (Spread spread : parameters.interCommoditySpreads()) {
            List<Leg> legs = new ArrayList<>();
            for (Spread.Leg leg : spread.legs()) {
                Integer commodity = commodityNumbers.get(leg.commodity());
                if (commodity != null) {
                    legs.add(new Leg(commodity, CalendarRules.signOf(leg), leg.ratio()));
                }
            }
            if (legs.size() == spread.legs().size()) {
                rules.add(new Rule(spread, legs));
            }
        }
        rules.sort(Comparator.comparingInt(rule -> rule.spread().priority()));
        for (UnsupportedSpread spread : parameters.unsupportedSpreads()) {
            List<Integer> commodities = spread.commodities().stream()
                    .map(commodityNumbers::get)
                    .filter(Objects::nonNull)
                    .toList();
            unsupported.add(new Unsupported(spread, commodities));
        }
    }

    boolean hasSpreads() {
        return !rules.isEmpty() || !unsupported.isEmpty();
    }

    /** Adds to the credit of each combined commodity held, and uses up its delta. */
    void credit(Holdings holdings, IntFunction<CommodityFigures> figures, SpanTrace trace) {
        for (int next = 0; next < unsupported.size(); next++) {
            refuseIfTouched(unsupported.get(next), holdings);
        }
        for (int next = 0; next < rules.size(); next++) {
            Rule rule = rules.get(next);
            double spreads = count(rule.legs(), holdings, figures);
            for (int each = 0; spreads > 0 && each < rule.legs().size(); each++) {
                Leg leg = rule.legs().get(each);
                CommodityFigures commodity = figures.apply(leg.commodity());
                double used = spreads * leg.ratio();
                double left = Math.abs(commodity.deltaLeft) - used;
                double credit = used / MonthDeltas.UNIT * rule.spread().rate() * commodity.weightedPriceRisk();
                commodity.deltaLeft = left < MonthDeltas.DUST ? 0 : Math.copySign(left, commodity.deltaLeft);
                commodity.credit += credit;
                trace.credit(commodity, rule.spread(), spreads / MonthDeltas.UNIT, used / MonthDeltas.UNIT, credit);
            }
        }
    }

    private static double count(List<Leg> legs, Holdings holdings, IntFunction<CommodityFigures> figures) {
        double withSideALong = Double.MAX_VALUE;
        double withSideAShort = Double.MAX_VALUE;
        for (int next = 0; next < legs.size(); next++) {
            Leg leg = legs.get(next);
            if (holdings.first(leg.commodity()) == Holdings.END) {
                return 0;
            }
            double spreads = leg.sign() * figures.apply(leg.commodity()).deltaLeft / leg.ratio();
            withSideALong = Math.min(withSideALong, spreads);
            withSideAShort = Math.min(withSideAShort, -spreads);
        }
        return Math.max(withSideALong, withSideAShort);
    }

    private static void refuseIfTouched(Unsupported rule, Holdings holdings) {
        int held = 0;
        for (int next = 0; next < rule.commodities().size(); next++) {
            held += holdings.holds(rule.commodities().get(next)) ? 1 : 0;
        }
        if (held > 1) {
            String commodities = String.join(", ", new TreeSet<>(rule.spread().commodities()));
            throw new Refusal(
                    "UNPRICEABLE",
                    "risk.unsupportedSpread",
                    commodities,
                    rule.spread().method());
        }
    }
}
