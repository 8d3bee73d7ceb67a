package io.kitahama.risk.span;

import io.kitahama.risk.span.CalendarRules.DeliveryRule;
import io.kitahama.risk.span.CalendarRules.Leg;
import io.kitahama.risk.span.CalendarRules.Months;
import io.kitahama.risk.span.CalendarRules.Rule;
import java.util.List;

/** Forms one combined commodity's calendar spreads (商品内スプレッド) and charges its months in delivery. Reusable. */
final class MonthDeltas {

    /** Deltas are counted in hundred-millionths, so that their sums are exact and a hedge nets to exactly 0. */
    static final double UNIT = 1e8;

    /** Less than this is what dividing by a ratio leaves behind. */
    static final double DUST = 1e-3;

    private final double[] net;
    private final double[] left;
    private final double[] zeros;
    private double longPlusShort;
    private double longLessShort;
    private long longMonths;
    private long shortMonths;

    MonthDeltas(int mostMonths) {
        net = new double[mostMonths];
        left = new double[mostMonths];
        zeros = new double[mostMonths];
    }

    void add(int month, double delta) {
        double before = net[month];
        net[month] = before + delta;
        longPlusShort += Math.abs(before + delta) - Math.abs(before);
        longLessShort += delta;
    }

    /** As {@link #charge}, where the rules are flat: no spread needs to be formed to know what they all come to. */
    void chargeFlat(CalendarRules calendar, CommodityFigures figures) {
        double lesserSide = (longPlusShort - Math.abs(longLessShort)) / 2;
        figures.calendarCharge = lesserSide * calendar.flatRate() / UNIT;
        figures.netDelta = longLessShort;
        figures.deltaLeft = longLessShort;
        forget(calendar.months().size());
    }

    /** Forms the spreads, fills in the charges and the deltas, and forgets the months. */
    void charge(CalendarRules calendar, CommodityFigures figures, SpanTrace trace) {
        int monthCount = calendar.months().size();
        System.arraycopy(net, 0, left, 0, monthCount);
        noteSides(monthCount);
        List<Rule> rules = calendar.rules();
        double charge = 0;
        for (int next = 0; next < rules.size(); next++) {
            Rule rule = rules.get(next);
            double spreads = form(rule.legs(), 1) + form(rule.legs(), -1);
            if (spreads > 0) {
                charge += spreads * rule.spread().rate() / UNIT;
                trace.calendarSpread(figures, rule.spread(), spreads / UNIT);
                noteSides(monthCount);
            }
        }
        figures.calendarCharge = charge;
        figures.deliveryCharge = deliveryCharge(calendar.deliveries(), figures, trace);
        figures.netDelta = longLessShort;
        figures.deltaLeft = 0;
        for (int month = 0; month < monthCount; month++) {

            figures.deltaLeft += left[month];
            trace.month(figures, calendar.months().get(month), net[month] / UNIT);
        }
        forget(monthCount);
    }

    private void forget(int monthCount) {
        // Copying is one vector move; filling is a loop.
        System.arraycopy(zeros, 0, net, 0, monthCount);
        longPlusShort = 0;
        longLessShort = 0;
    }

    private void noteSides(int monthCount) {
        longMonths = 0;
        shortMonths = 0;
        for (int month = 0; month < monthCount; month++) {
            longMonths |= left[month] > 0 ? Months.bit(month) : 0;
            shortMonths |= left[month] < 0 ? Months.bit(month) : 0;
        }
    }

    /** Forms as many spreads as it can with side A long (1) or short (-1). */
    private double form(List<Leg> legs, int direction) {
        for (int next = 0; next < legs.size(); next++) {
            Leg leg = legs.get(next);
            if ((leg.mask() & (leg.sign() == direction ? longMonths : shortMonths)) == 0) {
                return 0;
            }
        }
        double spreads = Double.MAX_VALUE;
        for (int next = 0; next < legs.size(); next++) {
            Leg leg = legs.get(next);
            spreads = Math.min(spreads, available(leg.months(), leg.sign() * direction) / leg.ratio());
        }
        for (int next = 0; next < legs.size(); next++) {
            Leg leg = legs.get(next);
            useUp(leg.months(), leg.sign() * direction, spreads * leg.ratio());
        }
        return spreads;
    }

    private double available(Months months, int side) {
        double sum = 0;
        for (int month = months.first(); month < months.end(); month++) {
            sum += Math.max(0, side * left[month]);
        }
        return sum;
    }

    /** Within a tier, the nearest month gives its delta first. */
    private void useUp(Months months, int side, double delta) {
        double wanted = delta;
        for (int month = months.first(); month < months.end() && wanted > 0; month++) {
            double held = side * left[month];
            if (held > 0) {
                left[month] = held - wanted < DUST ? 0 : side * (held - wanted);
                wanted -= held;
            }
        }
    }

    private double deliveryCharge(List<DeliveryRule> deliveries, CommodityFigures figures, SpanTrace trace) {
        double total = 0;
        for (int next = 0; next < deliveries.size(); next++) {
            DeliveryRule rule = deliveries.get(next);
            double inSpreads = 0;
            double outright = 0;
            for (int month = rule.months().first(); month < rule.months().end(); month++) {
                inSpreads += Math.abs(net[month] - left[month]);
                outright += Math.abs(left[month]);
            }
            double charge = (inSpreads * rule.delivery().spreadRate()
                            + outright * rule.delivery().outrightRate())
                    / UNIT;
            trace.delivery(figures, rule.delivery(), inSpreads / UNIT, outright / UNIT, charge);
            total += charge;
        }
        return total;
    }
}
