package io.kitahama.feeds.span;

import io.kitahama.core.Message;
import io.kitahama.feeds.span.SpreadDraft.Leg;
import io.kitahama.risk.CombinedCommodity.ShortOptionMinimum.Count;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads the combined commodities of a positional SPAN file, and their spreads: records 2, 3, 4, 6, C, E and S. */
final class Pa2Commodities {

    /** A spread whose legs may go on in the next record. */
    private record Unfinished(String heading, long lastLine, List<Leg> legs, Consumer<List<Leg>> finisher) {}

    private static final String TABLE_DRIVEN = "10";
    private static final String NO_CHARGE = "01|00|";
    private static final int LEGS_IN_RECORD = 4;
    private static final int TIER_LEGS_IN_RECORD = 8;
    private static final int CENTURY = 2000;

    private final Pa2Record record;
    private final SpanDraft draft;
    private @Nullable Unfinished unfinished;

    Pa2Commodities(Pa2Record record, SpanDraft draft) {
        this.record = record;
        this.draft = draft;
    }

    /** Record 2. */
    CommodityDraft readDefinition() {
        record.requireWholeTo(35);
        CommodityDraft commodity = commodityAt(7);
        commodity.exponent = (int) record.numberOrZero(13, 13);
        commodity.currency = record.text(14, 16);
        return commodity;
    }

    /** Record 3. */
    void readTiers() {
        CommodityDraft commodity = commodityAt(3);
        if (isTableDriven(commodity, "feeds.method.calendar")) {
            for (int tier = 0; tier < 4; tier++) {
                int at = 11 + 14 * tier;
                int number = (int) record.numberOrZero(at, at + 1);
                if (number != 0) {
                    record.requireWholeTo(at + 13);
                    int codes = 81 + 4 * tier;
                    commodity.addCalendarTier(number, record.period(at + 2, codes), record.period(at + 8, codes + 2));
                }
            }
        }
    }

    /** Record C. */
    void readTierSpread() {
        CommodityDraft commodity = commodityAt(3);
        if (!record.text(9, 10).equals(TABLE_DRIVEN)) {
            commodity.unsupported("feeds.method.calendar", record.text(9, 10));
            return;
        }
        int legCount = (int) record.number(13, 14);
        List<Leg> legs = new ArrayList<>();
        for (int at = 22; legs.size() < legCount && !record.text(at + 6, at + 6).isEmpty(); at += 7) {
            int tier = (int) record.number(at + 2, at + 3);
            double ratio = (double) record.number(at + 4, at + 5);
            legs.add(new Leg(commodity.code, tier, "", record.text(at + 6, at + 6), ratio));
        }
        if (legCount <= TIER_LEGS_IN_RECORD && legs.size() < legCount) {
            legs.clear();
        }
        addCalendarSpread(commodity, record.number(11, 12), record.number(15, 21), legs);
    }

    /** Record E. */
    void readMonthSpread() {
        CommodityDraft commodity = commodityAt(3);
        List<Leg> legs = new ArrayList<>();
        for (int at = 21; legs.size() < LEGS_IN_RECORD && record.numberOrZero(at, at + 3) != 0; at += 14) {
            String period = (CENTURY * 100 + record.number(at, at + 3)) + record.text(at + 4, at + 6);
            double ratio = Decimals.shifted((double) record.number(at + 7, at + 12), -4);
            legs.add(new Leg(commodity.code, 0, period, record.text(at + 13, at + 13), ratio));
        }
        addCalendarSpread(commodity, record.number(9, 13), record.number(14, 20), legs);
    }

    /** Record 4. */
    void readDeliveryAndMinimum() {
        record.requireWholeTo(69);
        CommodityDraft commodity = commodityAt(3);
        if (isTableDriven(commodity, "feeds.method.delivery")) {
            for (int month = 0; month < 2; month++) {
                int at = 15 + 22 * month;
                String period = record.period(at, 57 + 2 * month);
                if (!period.isEmpty()) {
                    commodity.addDelivery(
                            period, (double) record.number(at + 6, at + 12), (double) record.number(at + 13, at + 19));
                }
            }
        }
        // A second record, for more months in delivery, may leave these blank.
        commodity.shortOptionRate = Math.max(commodity.shortOptionRate, (double) record.numberOrZero(63, 69));
        String method = record.text(79, 79);
        if (method.equals("1")) {
            commodity.shortOptionCount = Count.LARGER_OF_CALLS_AND_PUTS;
        } else if (!method.matches("2?")) {
            commodity.unsupported("feeds.method.minimum", method);
        }
        if (!record.text(76, 78).matches("100|0*")) {
            commodity.unsupported("feeds.method.adjustment", record.text(76, 78));
        }
    }

    /** Record S. */
    void readScanningTiers() {
        CommodityDraft commodity = commodityAt(3);
        String method = record.text(9, 10);
        if (method.equals("30")) {
            commodity.unsupported("feeds.method.minimumTiers", method);
        } else if (method.equals("02") || (method.matches("10|21|22") && record.numberOrZero(11, 12) > 1)) {
            commodity.unsupported("feeds.method.scanTiers", method);
        }
        for (int tier = 0; tier < 5 && method.matches("20|21|23"); tier++) {
            int at = 13 + 14 * tier;
            int codes = 84 + 4 * tier;
            if (record.numberOrZero(at, at + 1) != 0) {
                commodity.interCommodityTiers.put(
                        (int) record.number(at, at + 1),
                        PeriodCodes.tier(record.period(at + 2, codes), record.period(at + 8, codes + 2)));
            }
        }
        if (record.text(83, 83).matches("[23]")) {
            commodity.creditObstacle = Message.of("feeds.method.priceRisk", record.text(83, 83));
        }
    }

    /** Record 6. */
    void readCredit() {
        List<Leg> legs = new ArrayList<>();
        for (int leg = 0; leg < LEGS_IN_RECORD; leg++) {
            int at = 17 + 18 * leg;
            if (!record.text(at + 4, at + 9).isEmpty()) {
                int tier = (int) record.numberOrZero(102 + 2 * leg, 103 + 2 * leg);
                double ratio = Decimals.shifted((double) record.number(at + 10, at + 16), -4);
                legs.add(new Leg(record.text(at + 4, at + 9), tier, "", record.text(at + 17, at + 17), ratio));
            }
        }
        Message unsupported = unsupportedCredit();
        if (record.text(89, 90).equals("04") && !record.text(95, 100).isEmpty()) {
            legs.add(new Leg(record.text(95, 100), 0, "", "A", 1));
        }
        int priority = (int) record.number(6, 9);
        double rate = Decimals.shifted((double) record.number(10, 16), -6);
        addLegs(
                record.text(1, 9),
                legs,
                all -> draft.interCommoditySpreads.add(new SpreadDraft(priority, rate, all, unsupported)));
    }

    void finish() {
        if (unfinished != null) {
            unfinished.finisher().accept(unfinished.legs());
            unfinished = null;
        }
    }

    private @Nullable Message unsupportedCredit() {
        String method = record.text(89, 90);
        if (method.equals("04")) {
            return Message.of("feeds.method.scanning");
        }
        if (!method.matches("01|20|00|")) {
            return Message.of("feeds.method.credit", method);
        }
        if (!record.text(101, 101).matches("W?")) {
            return Message.of("feeds.method.credit", record.text(101, 101));
        }
        if (record.text(110, 110).equals("S")) {
            return Message.of("feeds.method.super");
        }
        return record.text(122, 122).equals("Y") ? Message.of("feeds.method.legRates") : null;
    }

    private void addCalendarSpread(CommodityDraft commodity, long priority, long rate, List<Leg> legs) {
        addLegs(
                record.type() + commodity.code + " " + priority,
                legs,
                all -> commodity.addCalendarSpread(new SpreadDraft((int) priority, (double) rate, all, null)));
    }

    /** A full record is continued by the next, if that is of the same spread. */
    private void addLegs(String heading, List<Leg> legs, Consumer<List<Leg>> finisher) {
        boolean full = legs.size() >= (record.type().equals("C") ? TIER_LEGS_IN_RECORD : LEGS_IN_RECORD);
        Unfinished before = unfinished;
        if (before != null && before.heading().equals(heading) && before.lastLine() + 1 == record.line()) {
            before.legs().addAll(legs);
            unfinished = new Unfinished(heading, record.line(), before.legs(), before.finisher());
        } else {
            finish();
            unfinished = new Unfinished(heading, record.line(), legs, finisher);
        }
        draft.count();
        if (!full) {
            finish();
        }
    }

    private boolean isTableDriven(CommodityDraft commodity, String methodKey) {
        String method = record.text(9, 10);
        if (!method.equals(TABLE_DRIVEN) && !method.matches(NO_CHARGE)) {
            commodity.unsupported(methodKey, method);
        }
        return method.equals(TABLE_DRIVEN);
    }

    private CommodityDraft commodityAt(int column) {
        draft.count();
        return draft.commodity(record.text(column, column + 5));
    }
}
