package io.kitahama.liquidation.closing;

import io.kitahama.core.PositionSide;
import io.kitahama.core.Series;
import io.kitahama.risk.Portfolio;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/**
 * Decides which of an account's positions to close next, and how much of each. It is pure.
 *
 * <p>Any order may fail to fill, so orders go together only if maintenance margin rises with no choice of them. Legs
 * that allow no such order, as those of a spread, are cut down in step, a slice at a time. What hedges a position that
 * cannot trade stays.
 */
final class ClosingPlan {
    /** Every combination of a step's orders is tried, so there are few. The others follow in the next step. */
    private static final int MOST_ORDERS = 6;

    /** A quote is deep if it shows this many times what is asked of it. */
    private static final int DEEP = 10;

    private static final int SWEEPS = 3;
    private static final int MOST_DOUBLINGS = 30;

    /**
     * One position.
     *
     * @param closable how much of it an order could be sent for now
     * @param shown how much the market shows that it would take, within the order's limit
     */
    record Leg(Series series, PositionSide side, long held, long closable, long shown) {
        boolean isLongOption() {
            return series.isOption() && side == PositionSide.LONG;
        }

        /** How much can be counted on to trade sooner or later. */
        long tradable() {
            return shown > 0 ? closable : 0;
        }
    }

    /** An order for so many contracts of a leg. */
    record Cut(Leg leg, long quantity) {}

    /** Orders to send together, shorts and futures first. Only those of a slice depend on each other. */
    record Step(List<Cut> cuts, boolean slice) {}

    /** How much of each leg is closed. */
    private record Closed(Map<Leg, Long> quantities) {
        static final Closed NOTHING = new Closed(Map.of());

        long of(Leg leg) {
            return quantities.getOrDefault(leg, 0L);
        }

        Closed with(Leg leg, long quantity) {
            Map<Leg, Long> changed = new HashMap<>(quantities);
            changed.put(leg, quantity);
            return new Closed(changed);
        }
    }

    private final List<Leg> legs;
    private final ToLongFunction<Portfolio> maintenance;
    private final long maintenanceNow;

    private ClosingPlan(List<Leg> legs, ToLongFunction<Portfolio> maintenance) {
        this.legs =
                legs.stream().sorted(Comparator.comparing(Leg::isLongOption)).toList();
        this.maintenance = maintenance;
        this.maintenanceNow = maintenanceAfter(Closed.NOTHING);
    }

    /** The next step. Slices start at the smallest that is balanced, and double with each that has gone before. */
    static Step next(List<Leg> legs, ToLongFunction<Portfolio> maintenance, int earlierSlices) {
        return new ClosingPlan(legs, maintenance).next(earlierSlices);
    }

    /** Stands in where the risk model cannot price an account: long options then stay until all else has gone. */
    static long roughMaintenance(Portfolio portfolio) {
        long risks = 0;
        long longOptions = 0;
        for (Map.Entry<Series, Long> position : portfolio.positions().entrySet()) {
            if (position.getKey().isOption() && position.getValue() > 0) {
                longOptions += position.getValue();
            } else {
                risks += Math.abs(position.getValue());
            }
        }
        return risks == 0 ? 0 : risks * Integer.MAX_VALUE - longOptions;
    }

    private Step next(int earlierSlices) {
        Closed goal = goal();
        List<Cut> cuts = independentOrders(goal);

        if (!cuts.isEmpty()) {
            return new Step(cuts, false);
        }
        List<Cut> slice = thinLegFirst(slice(goal, earlierSlices));
        return new Step(slice, !slice.isEmpty());
    }

    /** All that can trade, but for what lowers the margin of the positions that cannot. */
    private Closed goal() {
        var all = new Closed(legs.stream().collect(Collectors.toMap(leg -> leg, Leg::tradable)));
        if (legs.stream().allMatch(leg -> leg.isLongOption() || leg.tradable() == leg.held())) {
            return all;
        }
        Closed fromAll = improved(all);
        Closed fromNothing = improved(Closed.NOTHING);
        return maintenanceAfter(fromNothing) < maintenanceAfter(fromAll) ? fromNothing : fromAll;
    }

    private Closed improved(Closed start) {
        Closed best = start;
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (Leg leg : legs) {
                best = best.with(leg, bestQuantity(best, leg, leg.tradable()));
            }
        }
        return best;
    }

    /** The most of a leg that leaves the least margin. Margin is convex in a quantity, so bisection finds it. */
    private long bestQuantity(Closed others, Leg leg, long most) {
        long low = 0;
        long high = most;
        while (low < high) {
            long middle = (low + high) / 2;
            if (maintenanceAfter(others.with(leg, middle + 1)) > maintenanceAfter(others.with(leg, middle))) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /**
     * The part of each leg that hedges nothing, whether or not the orders before it fill. This is also how a leg catches up after a slice that filled unevenly.
     * A leg that shows no market is tried too, as that can do no harm.
     */
    private List<Cut> independentOrders(Closed goal) {
        List<Cut> cuts = new ArrayList<>();
        List<Closed> outcomes = new ArrayList<>(List.of(Closed.NOTHING));
        for (Leg leg : legs.stream()
                .sorted(Comparator.comparing(each -> each.shown() == 0))
                .toList()) {
            long alone = bestQuantity(Closed.NOTHING, leg, leg.shown() > 0 ? goal.of(leg) : leg.closable());
            long quantity = cuts.isEmpty() ? alone : bestQuantity(outcomes.get(outcomes.size() - 1), leg, alone);
            if (quantity > 0 && cuts.size() < MOST_ORDERS) {
                List<Closed> ifFilled = outcomes.stream()
                        .map(outcome -> outcome.with(leg, quantity))
                        .toList();
                if (ifFilled.stream().allMatch(this::isNoWorse)) {
                    cuts.add(new Cut(leg, quantity));
                    outcomes.addAll(ifFilled);
                }
            }
        }
        return cuts;
    }

    /** A thin quote may be gone when the order arrives. Its leg then goes alone, and the others catch up if it fills. */
    private static List<Cut> thinLegFirst(List<Cut> slice) {
        return slice.stream()
                .filter(cut -> cut.leg().shown() / cut.quantity() < DEEP)
                .min(Comparator.comparingDouble(cut -> (double) cut.leg().shown() / (double) cut.quantity()))
                .map(List::of)
                .orElse(slice);
    }

    /** The same share of each short and future, never over half unless it must be, and no more than the market shows. */
    private List<Cut> slice(Closed goal, int earlierSlices) {
        List<Leg> risks = legs.stream()
                .filter(leg -> !leg.isLongOption() && goal.of(leg) > 0)
                .toList();
        long parts = risks.stream().mapToLong(goal::of).max().orElse(0);
        LongFunction<Closed> share = taken -> share(risks, goal, (double) taken / (double) parts);
        long smallest = 1;
        while (smallest <= parts && !isSlice(share.apply(smallest))) {
            smallest++;
        }
        long largest = Math.min(1L << Math.min(earlierSlices, MOST_DOUBLINGS), Math.max(1, parts / smallest / 2));
        for (long units = smallest > parts ? 0 : largest; units > 0; units /= 2) {
            Closed slice = share.apply(units * smallest);
            if (risks.stream().allMatch(leg -> slice.of(leg) <= leg.shown()) && isSlice(slice)) {
                return risks.stream()
                        .filter(leg -> slice.of(leg) > 0)
                        .map(leg -> new Cut(leg, slice.of(leg)))
                        .toList();
            }
        }
        return List.of();
    }

    /** Whole contracts upset the ratio, so the leg with the most of them takes what balances the others. */
    private Closed share(List<Leg> risks, Closed goal, double fraction) {
        var rounded = new Closed(risks.stream()
                .collect(Collectors.toMap(leg -> leg, leg -> Math.round((double) goal.of(leg) * fraction))));
        Leg finest = Collections.max(risks, Comparator.comparingLong(goal::of));
        return rounded.with(finest, bestQuantity(rounded, finest, goal.of(finest)));
    }

    private boolean isSlice(Closed closed) {
        return legs.stream().anyMatch(leg -> closed.of(leg) > 0) && isNoWorse(closed);
    }

    private boolean isNoWorse(Closed closed) {
        return maintenanceAfter(closed) <= maintenanceNow;
    }

    private long maintenanceAfter(Closed closed) {
        Map<Series, Long> left = new HashMap<>();
        legs.forEach(leg -> left.merge(leg.series(), leg.side().signed(leg.held() - closed.of(leg)), Long::sum));
        return maintenance.applyAsLong(new Portfolio(left));
    }
}
