package io.kitahama.orders;

import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A report from the venue that could not be booked.
 *
 * @param orderId null if it names no order of ours
 * @param report what it says
 * @param reason why it was not booked
 * @param decision null while it is parked
 */
public record ParkedReport(
        long id,
        @Nullable Long orderId,
        @Nullable AccountId account,
        Message report,
        Message reason,
        Status status,
        Instant parkedAt,
        @Nullable Decision decision) {

    public enum Status {
        PARKED,
        BOOKED,
        DISMISSED;

        public Message label() {
            return Message.of("orders.parked." + name());
        }
    }

    public record Decision(Instant at, String by, String note) {}
}
