package io.kitahama.clearing;

import io.kitahama.core.Message;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A disagreement with the clearing house (照合不一致), for staff to resolve.
 *
 * @param series empty if the whole day is meant
 * @param ours the firm's figure: contracts, or cash in the rulebook's currency
 * @param note how staff explained it
 */
public record ClearingBreak(
        long id,
        LocalDate tradingDay,
        BreakKind kind,
        String series,
        BigDecimal ours,
        BigDecimal theirs,
        Status status,
        Instant foundAt,
        @Nullable String note,
        @Nullable String resolvedBy) {

    public enum Status {
        OPEN,
        /** Staff have explained it. It opens again if either figure changes. */
        RESOLVED,
        /** The two sides have come to agree. */
        CLEARED;

        public Message label() {
            return Message.of("clearing.break.status." + this);
        }
    }
}
