package io.kitahama.liquidation;

import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The forced trades of one liquidation that a correction has put in doubt. They cannot be undone, so staff settle them.
 *
 * @param id the liquidation's
 * @param called what its call asked for; null for a loss cut or an early liquidation
 * @param rightlyCalled what the right value would have called
 * @param cost what the customer is worse off than with the positions still held, fees included: at current prices while
 *     the claim is open, and after that as it was then. Negative if the trades saved them money
 * @param reason why staff settled it as they did
 */
public record Claim(
        long id,
        AccountId account,
        @Nullable Money called,
        @Nullable Money rightlyCalled,
        Status status,
        Money cost,
        Money compensation,
        @Nullable String reason,
        Instant raisedAt,
        @Nullable Instant settledAt,
        List<ForcedTrade> trades) {

    public enum Status {
        OPEN,
        COMPENSATED,
        DISMISSED
    }

    /**
     * One fill.
     *
     * @param current null if the series has no price any more; its cost is then its fee alone
     * @param cost at the current price
     */
    public record ForcedTrade(
            Instant at,
            Series series,
            Side side,
            long quantity,
            Price price,
            Money fee,
            @Nullable Price current,
            Money cost) {}
}
