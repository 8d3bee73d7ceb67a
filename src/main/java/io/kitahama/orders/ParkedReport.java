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

    /** A report in words. */
    static Message describe(VenueReport report) {
        if (report instanceof VenueReport.Filled fill) {
            return Message.of(
                    "orders.parked.fill",
                    fill.orderId(),
                    fill.executionId(),
                    fill.quantity(),
                    fill.price().toString());
        } else if (report instanceof VenueReport.Busted bust) {
            return Message.of("orders.parked.bust", bust.orderId(), bust.originalId());
        } else if (report instanceof VenueReport.Corrected trade) {
            return Message.of(
                    "orders.parked.correction",
                    trade.orderId(),
                    trade.originalId(),
                    trade.quantity(),
                    trade.price().toString());
        } else if (report instanceof VenueReport.Unusable message) {
            return Message.verbatim(message.text().replace('\u0001', ' ').strip());
        }
        return Message.verbatim(report.toString());
    }
}
