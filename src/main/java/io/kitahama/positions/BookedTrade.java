package io.kitahama.positions;

import io.kitahama.core.Money;
import org.jspecify.annotations.Nullable;

/**
 * A trade as it stands in the books. A lot that it opened has the same id.
 *
 * @param premium what an option's trade paid the customer; negative if it cost them
 * @param reverses the id of the trade that this one undoes
 */
public record BookedTrade(
        long id, Trade trade, Money premium, @Nullable Long reverses) {

    public boolean isReversal() {
        return reverses != null;
    }
}
