package io.kitahama.clearing;

import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Something that staff entered outside the order book, and a second person approved.
 *
 * @param firm the other firm; empty if there is none
 * @param reference the exchange's or the other firm's number for it; empty if there is none
 * @param tradeId the customer's trade; null for a charge
 * @param counterTradeId the other side, where that is an account here too
 */
public record OffBookEntry(
        long id,
        Kind kind,
        AccountId account,
        String firm,
        String reference,
        Message description,
        Status status,
        @Nullable Long tradeId,
        @Nullable Long counterTradeId,
        Instant enteredAt) {

    public enum Kind {
        BLOCK_TRADE,
        ERROR_CORRECTION,
        GIVE_UP,
        TAKE_UP,
        POSITION_TRANSFER,
        CHARGE;

        public Message label() {
            return Message.of("clearing.kind." + this);
        }
    }

    public enum Status {
        BOOKED,
        /** A give-up that the other firm has not answered. */
        OFFERED,
        /** A give-up that the other firm would not take up. The trade stays here. */
        DECLINED,
        REVERSED;

        public Message label() {
            return Message.of("clearing.status." + this);
        }
    }
}
