package io.kitahama.orders;

import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * One fill of an order (約定).
 *
 * @param executionId the venue's name for it
 * @param fee what it added to the fee on the order's fills of its trading day
 * @param tradeId the trade that it is booked as; a lot that it opened has the same id
 * @param undoneBy the bust or correction that took it back; null while it stands
 * @param givenUp whether another firm clears it, so that its trade has been reversed here
 */
public record Execution(
        long orderId,
        String executionId,
        AccountId account,
        Series series,
        Side side,
        long quantity,
        Price price,
        Instant at,
        LocalDate tradingDay,
        Money fee,
        long tradeId,
        @Nullable String undoneBy,
        boolean givenUp) {

    /** One that is cleared here. */
    public Execution(
            long orderId,
            String executionId,
            AccountId account,
            Series series,
            Side side,
            long quantity,
            Price price,
            Instant at,
            LocalDate tradingDay,
            Money fee,
            long tradeId,
            @Nullable String undoneBy) {
        this(
                orderId,
                executionId,
                account,
                series,
                side,
                quantity,
                price,
                at,
                tradingDay,
                fee,
                tradeId,
                undoneBy,
                false);
    }

    public boolean stands() {
        return undoneBy == null;
    }
}
