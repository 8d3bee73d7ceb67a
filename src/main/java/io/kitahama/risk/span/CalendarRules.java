package io.kitahama.risk.span;

import io.kitahama.core.ContractPeriod;
import io.kitahama.risk.CombinedCommodity;
import io.kitahama.risk.CombinedCommodity.Delivery;
import io.kitahama.risk.Spread;
import io.kitahama.risk.Tier;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * One combined commodity's calendar spreads and delivery charges, with its months numbered from 0 in date order.
 *
 * <p>Delta is netted by month, weekly expiries included, unless the parameters name single days of that month.
 */
final class CalendarRules {

    /** The months from {@code first} up to but not including {@code end}. */
    record Months(int first, int end) {

        /** A bit per month; all months past the 63rd share the last. */
        long mask() {
            return first >= end ? 0 : -bit(first) & (2 * bit(end - 1) - 1);
        }

        static long bit(int month) {
            return 1L << Math.min(month, Long.SIZE - 1);
        }
    }

    record Leg(Months months, long mask, int sign, double ratio) {}

    record Rule(Spread spread, List<Leg> legs) {}

    record DeliveryRule(Delivery delivery, Months months) {}

    private final Set<YearMonth> splitMonths = new HashSet<>();
    private final List<ContractPeriod> months;
    private final List<Rule> rules = new ArrayList<>();
    private final List<DeliveryRule> deliveries = new ArrayList<>();
    private final boolean flat;
    private final double flatRate;

    CalendarRules(CombinedCommodity commodity, Collection<ContractPeriod> periods) {
        Stream<ContractPeriod> tierEnds = commodity.calendarSpreads().stream()
                .flatMap(spread -> spread.legs().stream())
                .flatMap(leg -> Stream.of(leg.tier().first(), leg.tier().last()));
        Stream.concat(tierEnds, commodity.deliveries().stream().map(Delivery::period))
                .filter(period -> period.day() != null)
                .forEach(period -> splitMonths.add(period.month()));
        months = periods.stream().map(this::nettedIn).distinct().sorted().toList();
        for (Spread spread : commodity.calendarSpreads()) {
            List<Leg> legs = spread.legs().stream().map(this::numbered).toList();
            if (legs.stream().allMatch(leg -> leg.mask() != 0)) {
                rules.add(new Rule(spread, legs));
            }
        }
        for (Delivery delivery : commodity.deliveries()) {
            deliveries.add(new DeliveryRule(delivery, monthsOf(Tier.of(delivery.period()))));
        }
        flatRate = rules.isEmpty() ? 0 : rules.get(0).spread().rate();
        flat = deliveries.isEmpty() && (rules.isEmpty() || anyTwoMonthsSpreadAlike());
    }

    List<ContractPeriod> months() {
        return months;
    }

    int monthOf(ContractPeriod period) {
        return Collections.binarySearch(months, nettedIn(period));
    }

    List<Rule> rules() {
        return rules;
    }

    List<DeliveryRule> deliveries() {
        return deliveries;
    }

    /** Whether the whole charge is {@link #flatRate} × the lesser of long and short delta, whatever the order. */
    boolean isFlat() {
        return flat;
    }

    double flatRate() {
        return flatRate;
    }

    private ContractPeriod nettedIn(ContractPeriod period) {
        return period.day() == null || splitMonths.contains(period.month())
                ? period
                : ContractPeriod.of(period.month());
    }

    private Leg numbered(Spread.Leg leg) {
        Months range = monthsOf(leg.tier());
        return new Leg(range, range.mask(), signOf(leg), leg.ratio());
    }

    /** 1 on side A, -1 on side B. */
    static int signOf(Spread.Leg leg) {
        return leg.side() == Spread.Side.A ? 1 : -1;
    }

    private Months monthsOf(Tier tier) {
        int found = Collections.binarySearch(months, tier.first());
        int first = found >= 0 ? found : -found - 1;
        int end = first;
        while (end < months.size() && tier.contains(months.get(end))) {
            end++;
        }
        return new Months(first, end);
    }

    private boolean anyTwoMonthsSpreadAlike() {
        List<BitSet> partners =
                Stream.generate(BitSet::new).limit(months.size()).toList();
        for (Rule rule : rules) {
            Leg one = rule.legs().get(0);
            Leg other = rule.legs().get(1);
            boolean oneForOne = rule.legs().size() == 2 && one.ratio() == 1 && other.ratio() == 1;
            if (!oneForOne || one.sign() == other.sign() || rule.spread().rate() != flatRate) {
                return false;
            }
            pair(partners, one.months(), other.months());
            pair(partners, other.months(), one.months());
        }
        for (int month = 0; month < months.size(); month++) {
            partners.get(month).set(month);
        }
        return partners.stream().allMatch(partner -> partner.cardinality() == months.size());
    }

    private static void pair(List<BitSet> partners, Months these, Months those) {
        for (int month = these.first(); month < these.end(); month++) {
            partners.get(month).set(those.first(), those.end());
        }
    }
}
