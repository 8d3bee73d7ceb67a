package io.kitahama.practice.exchange;

import io.kitahama.core.Price;
import io.kitahama.core.Side;
import io.kitahama.matching.Trade;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A trade with the orders behind it. The market maker's side has none.
 *
 * @param revision how often it has been corrected or busted
 */
public record StoredTrade(
        Trade trade, @Nullable String buyOrder, @Nullable String sellOrder, int revision) {

    static StoredTrade of(Trade trade) {
        return new StoredTrade(trade, null, null, 0);
    }

    StoredTrade with(Side side, String order) {
        return side == Side.BUY
                ? new StoredTrade(trade, order, sellOrder, revision)
                : new StoredTrade(trade, buyOrder, order, revision);
    }

    public StoredTrade revised(long quantity, Price price) {
        var revised = new Trade(
                trade.number(), trade.series(), trade.tradingDay(), trade.night(), trade.at(), quantity, price);
        return new StoredTrade(revised, buyOrder, sellOrder, revision + 1);
    }

    public Optional<String> order(Side side) {
        return Optional.ofNullable(side == Side.BUY ? buyOrder : sellOrder);
    }

    /** {@code P12B} for the buyer of trade 12, {@code P12B-1} after its first revision. */
    String executionId(Side side) {
        return "P" + trade.number() + (side == Side.BUY ? "B" : "S") + (revision == 0 ? "" : "-" + revision);
    }
}
