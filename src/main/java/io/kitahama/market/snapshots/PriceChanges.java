package io.kitahama.market.snapshots;

import io.kitahama.core.Message;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.market.Snapshot;
import io.kitahama.risk.SettlementPrice;
import io.kitahama.risk.SettlementPrices;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BinaryOperator;

/** What a file's prices change, in a few lines: the counts, and each product's nearest future. */
public final class PriceChanges {

    private PriceChanges() {}

    public static List<Message> between(Snapshot before, SettlementPrices after) {
        int added = 0;
        int changed = 0;
        Map<String, Series> nearestFutures = new TreeMap<>();
        for (SettlementPrice row : after.rows()) {
            Optional<Price> old = before.settlement(row.series());
            if (old.isEmpty()) {
                added++;
            } else if (!old.get().equals(row.price())) {
                changed++;
                if (row.series().isFuture()) {
                    nearestFutures.merge(row.series().product(), row.series(), BinaryOperator.minBy(Series::compareTo));
                }
            }
        }
        int absent = before.series().size() - (after.rows().size() - added);
        List<Message> changes = new ArrayList<>();
        changes.add(Message.of("market.prices.against", before.day(), changed, added, absent));
        for (Series future : nearestFutures.values()) {
            changes.add(
                    Message.of("market.prices.move", future, before.prices().priceOf(future), after.priceOf(future)));
        }
        return changes;
    }
}
