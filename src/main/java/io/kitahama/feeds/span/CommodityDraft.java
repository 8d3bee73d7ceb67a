package io.kitahama.feeds.span;

import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.risk.CombinedCommodity;
import io.kitahama.risk.CombinedCommodity.Delivery;
import io.kitahama.risk.CombinedCommodity.ShortOptionMinimum;
import io.kitahama.risk.CombinedCommodity.ShortOptionMinimum.Count;
import io.kitahama.risk.Spread;
import io.kitahama.risk.Tier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A combined commodity of a SPAN file, as far as it has been read. Its rates are as the file writes them. */
final class CommodityDraft {

    final String code;
    final Map<Integer, Tier> calendarTiers = new HashMap<>();
    final Map<Integer, Tier> interCommodityTiers = new HashMap<>();
    String currency = "";
    double shortOptionRate;
    Count shortOptionCount = Count.CALLS_PLUS_PUTS;

    /** The power of ten by which its rates are multiplied. */
    int exponent;

    /** Why none of its contracts can be priced. */
    @Nullable
    Message obstacle;

    /** Why it cannot be a leg of a spread between commodities. */
    @Nullable
    Message creditObstacle;

    private final List<SpreadDraft> spreads = new ArrayList<>();
    private final List<Delivery> deliveries = new ArrayList<>();

    CommodityDraft(String code) {
        this.code = code;
    }

    void unsupported(String methodKey, String detail) {
        if (obstacle == null) {
            obstacle = Message.of("feeds.unsupported", code, Message.of(methodKey, detail));
        }
    }

    void addCalendarTier(int number, String first, String last) {
        calendarTiers.put(number, tier(first, last));
    }

    void addCalendarSpread(SpreadDraft spread) {
        spreads.add(spread);
    }

    void addDelivery(String period, double spreadRate, double outrightRate) {
        if (spreadRate < 0 || outrightRate < 0) {
            throw new Refusal("BAD_FILE", "feeds.span.negativeRate");
        }
        deliveries.add(new Delivery(tier(period, period).first(), spreadRate, outrightRate));
    }

    /** With its rates in minor units, of which the currency has so many decimals. May set the obstacle. */
    CombinedCommodity build(int decimals) {
        int power = exponent + decimals;
        List<Spread> calendar = spreads.stream()
                .map(spread -> spread.build(Decimals.shifted(spread.rate(), power), this::tierOf))
                .toList();
        List<Delivery> inDelivery = deliveries.stream()
                .map(month -> new Delivery(
                        month.period(),
                        Decimals.shifted(month.spreadRate(), power),
                        Decimals.shifted(month.outrightRate(), power)))
                .toList();
        var minimum = new ShortOptionMinimum(Decimals.shifted(shortOptionRate, power), shortOptionCount);
        return new CombinedCommodity(code, calendar, inDelivery, minimum);
    }

    private Tier tierOf(SpreadDraft.Leg leg) {
        if (!leg.period().isEmpty()) {
            return tier(leg.period(), leg.period());
        }
        if (obstacle == null && leg.tier() != 0 && !calendarTiers.containsKey(leg.tier())) {
            obstacle = Message.of("feeds.obstacle.tier", code, leg.tier());
        }
        return calendarTiers.getOrDefault(leg.tier(), Tier.ALL);
    }

    private Tier tier(String first, String last) {
        if (PeriodCodes.isWeek(first) || PeriodCodes.isWeek(last)) {
            unsupported("feeds.method.week", first);
        }
        return PeriodCodes.tier(first, last);
    }
}
