package io.kitahama.feeds.span;

import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.risk.Spread;
import io.kitahama.risk.Tier;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A spread as a SPAN file writes it, before its tiers are looked up.
 *
 * @param unsupported the method that it needs, if that is not supported
 */
record SpreadDraft(
        int priority, double rate, List<Leg> legs, @Nullable Message unsupported) {

    /** A leg names a period or, where that is empty, a tier. Tier 0 is all months. */
    record Leg(String commodity, int tier, String period, String side, double ratio) {}

    SpreadDraft {
        if (unsupported == null) {
            if (!(rate >= 0)) {
                throw new Refusal("BAD_FILE", "feeds.span.negativeRate");
            }
            if (legs.size() < 2 || !legs.stream().allMatch(SpreadDraft::isSound)) {
                throw new Refusal("BAD_FILE", "feeds.span.legs", Integer.toString(priority));
            }
        }
    }

    private static boolean isSound(Leg leg) {
        return leg.ratio() > 0 && (leg.side().equals("A") || leg.side().equals("B"));
    }

    Spread build(double finalRate, Function<Leg, Tier> tiers) {
        List<Spread.Leg> built = legs.stream()
                .map(leg ->
                        new Spread.Leg(leg.commodity(), tiers.apply(leg), Spread.Side.valueOf(leg.side()), leg.ratio()))
                .toList();
        return new Spread(priority, finalRate, built);
    }
}
