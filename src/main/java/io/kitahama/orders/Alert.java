package io.kitahama.orders;

import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Trading that staff must look at (売買審査).
 *
 * @param review null while it is open
 */
public record Alert(
        long id,
        Kind kind,
        @Nullable AccountId account,
        @Nullable Long orderId,
        Message description,
        Instant raisedAt,
        @Nullable Review review) {

    public enum Kind {
        /** An account was on both sides of a trade (仮装売買). */
        SELF_TRADE,
        /** An account's successive orders moved the price one way (買い上がり・売り崩し). */
        WALKING_THE_PRICE,
        /** The firm traded at a price at which a customer's order was waiting. */
        HOUSE_AHEAD,
        /** The venue reported a trade, bust or correction that matches no order or fill. Nothing was booked. */
        UNMATCHED_REPORT,
        /** A closing order filled after its lots had gone, so the fill opened a position. */
        CLOSED_TOO_MUCH,
        /** A fill past the collar. What the account gained by it is held until the alert is reviewed. */
        OFF_MARKET,

        /** The scan parameters are old, or a dated list is running out. */
        RENEWAL,
        /** The price feed has fallen silent. */
        FEED_SILENT,
        /** The venue's account of an order differs from the books, or it has none. */
        OUT_OF_STEP,
        /** A report about an order could not be booked, and waits for staff. */
        PARKED_REPORT,
        /** A session with the executing member needs somebody to act. */
        FIX_SESSION,
        /** The venue has not said what became of an order. */
        UNANSWERED;

        public Message label() {
            return Message.of("orders.alert." + name());
        }
    }

    public record Review(Instant at, String by, String note) {}
}
