package io.kitahama.orders.fills;

import io.kitahama.orders.Execution;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A fill, with the family of orders whose fee it shares and with how it became known. */
public record StoredFill(long family, Execution fill, Source source) {

    /**
     * How a fill became known.
     *
     * @param placement the first request of the placement in which it happened; 0 if that is not known
     * @param venueId the venue's name for it, which the venue may use again
     * @param total the venue's count of the placement's fills with this one
     * @param byHandAt when staff booked it; null once the venue has reported it
     */
    public record Source(
            int placement,
            String venueId,
            @Nullable Long total,
            @Nullable Instant byHandAt) {}
}
