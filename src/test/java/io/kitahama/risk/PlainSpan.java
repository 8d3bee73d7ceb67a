package io.kitahama.risk;

import io.kitahama.core.ContractPeriod;
import io.kitahama.core.Right;
import io.kitahama.risk.CombinedCommodity.Delivery;
import io.kitahama.risk.CombinedCommodity.ShortOptionMinimum;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** SPAN written straight from the rules, with no thought of speed, to check the tuned one. */
public final class PlainSpan {

    private static final double NOTHING = 1e-10;

    private static final class Group {
        final List<Double> losses = new ArrayList<>(Collections.nCopies(16, 0.0));
        final Map<ContractPeriod, Double> deltas = new TreeMap<>();
        double shortCalls;
        double shortPuts;
        double charges;
        double credit;
        double deltaLeft;

        double scanRisk() {
            return Math.max(0, Collections.max(losses));
        }
    }

    private PlainSpan() {}

    /** By combined commodity. */
    public static Map<String, Double> risks(SpanParameters parameters, Portfolio portfolio) {
        Map<String, Group> groups = new TreeMap<>();
        parameters.commodities().forEach(commodity -> groups.put(commodity.code(), new Group()));
        for (SpanContract contract : parameters.contracts()) {
            add(groups.get(contract.commodity()), contract, (double) portfolio.quantityOf(contract.series()));
        }
        parameters.commodities().forEach(commodity -> chargeMonths(groups.get(commodity.code()), commodity));
        for (Spread spread : inPriorityOrder(parameters.interCommoditySpreads())) {
            credit(groups, spread, 1);
            credit(groups, spread, -1);
        }
        Map<String, Double> risks = new TreeMap<>();
        for (CombinedCommodity commodity : parameters.commodities()) {
            Group group = groups.get(commodity.code());
            ShortOptionMinimum minimum = commodity.shortOptionMinimum();
            double shorts = minimum.count() == ShortOptionMinimum.Count.CALLS_PLUS_PUTS
                    ? group.shortCalls + group.shortPuts
                    : Math.max(group.shortCalls, group.shortPuts);
            risks.put(
                    commodity.code(),
                    Math.max(group.scanRisk() + group.charges - group.credit, shorts * minimum.rate()));
        }
        return risks;
    }

    private static void add(Group group, SpanContract contract, double quantity) {
        for (int scenario = 0; scenario < 16; scenario++) {
            group.losses.set(
                    scenario,
                    group.losses.get(scenario) + quantity * contract.array().loss(scenario + 1));
        }
        group.deltas.merge(
                contract.deltaPeriod(), quantity * contract.array().delta() * contract.scaling(), Double::sum);
        if (quantity < 0 && contract.series().isOption()) {
            if (contract.series().right() == Right.CALL) {
                group.shortCalls -= quantity * contract.scaling();
            } else {
                group.shortPuts -= quantity * contract.scaling();
            }
        }
    }

    private static void chargeMonths(Group group, CombinedCommodity commodity) {
        Map<ContractPeriod, Double> left = new TreeMap<>(group.deltas);
        for (Spread spread : inPriorityOrder(commodity.calendarSpreads())) {
            for (int direction : List.of(1, -1)) {
                double count = Double.MAX_VALUE;
                for (Spread.Leg leg : spread.legs()) {
                    double available = monthsOf(left, leg, direction).stream()
                            .mapToDouble(month -> Math.abs(left.get(month)))
                            .sum();
                    count = Math.min(count, available / leg.ratio());
                }
                for (Spread.Leg leg : spread.legs()) {
                    double wanted = count * leg.ratio();
                    for (ContractPeriod month : monthsOf(left, leg, direction)) {
                        double taken = Math.min(wanted, Math.abs(left.get(month)));
                        left.put(month, left.get(month) - side(leg, direction) * taken);
                        wanted -= taken;
                    }
                }
                group.charges += count * spread.rate();
            }
        }
        for (Delivery delivery : commodity.deliveries()) {
            double outright = Math.abs(left.getOrDefault(delivery.period(), 0.0));
            double inSpreads = Math.abs(group.deltas.getOrDefault(delivery.period(), 0.0)) - outright;
            group.charges += inSpreads * delivery.spreadRate() + outright * delivery.outrightRate();
        }
        group.deltaLeft = sum(left);
    }

    private static List<ContractPeriod> monthsOf(Map<ContractPeriod, Double> deltas, Spread.Leg leg, int direction) {
        return deltas.keySet().stream()
                .filter(month -> month.compareTo(leg.tier().first()) >= 0)
                .filter(month -> month.compareTo(leg.tier().last()) <= 0)
                .filter(month -> deltas.get(month) * side(leg, direction) > 0)
                .toList();
    }

    private static void credit(Map<String, Group> groups, Spread spread, int direction) {
        double count = Double.MAX_VALUE;
        for (Spread.Leg leg : spread.legs()) {
            double available = Math.max(0, groups.get(leg.commodity()).deltaLeft * side(leg, direction));
            count = Math.min(count, available / leg.ratio());
        }
        if (count < NOTHING) {
            return;
        }
        for (Spread.Leg leg : spread.legs()) {
            Group group = groups.get(leg.commodity());
            group.deltaLeft -= side(leg, direction) * count * leg.ratio();
            group.credit += count * leg.ratio() * spread.rate() * weightedPriceRisk(group);
        }
    }

    private static double weightedPriceRisk(Group group) {
        int worst = group.losses.indexOf(Collections.max(group.losses));
        int twin = worst >= 14 ? worst : worst ^ 1;
        double volatilityRisk = (group.losses.get(worst) - group.losses.get(twin)) / 2;
        double timeRisk = (group.losses.get(0) + group.losses.get(1)) / 2;
        double netDelta = Math.abs(sum(group.deltas));
        return netDelta < NOTHING ? 0 : Math.max(0, group.scanRisk() - volatilityRisk - timeRisk) / netDelta;
    }

    private static int side(Spread.Leg leg, int direction) {
        return leg.side() == Spread.Side.A ? direction : -direction;
    }

    private static double sum(Map<ContractPeriod, Double> deltas) {
        return deltas.values().stream().mapToDouble(Double::doubleValue).sum();
    }

    private static List<Spread> inPriorityOrder(List<Spread> spreads) {
        return spreads.stream()
                .sorted(Comparator.comparingInt(Spread::priority))
                .toList();
    }
}
