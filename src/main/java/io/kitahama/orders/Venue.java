package io.kitahama.orders;

import io.kitahama.core.Series;
import java.util.List;

/**
 * The port to the place where orders trade: the practice exchange, or an executing member over FIX.
 *
 * <p>A venue answers through {@link VenueListener}: on any thread, and possibly before {@link #send} returns.
 */
public interface Venue {

    /** Whether this instance can reach the venue now. While it cannot, requests wait in the outbox. */
    boolean isUp();

    /**
     * Hands over a request. Call it outside any transaction.
     *
     * <p>Once this returns, the request reaches the venue even after a crash. If it throws, the request may or may
     * not have left: send it again, as a second request with the same client id has no effect.
     */
    void send(VenueRequest request);

    /** The same for several, in their order. If it throws, any of them may have left. */
    default void sendAll(List<VenueRequest> requests) {
        requests.forEach(this::send);
    }

    /** Whether it answers {@link #askStatus}. One that cannot lose a report need not. */
    default boolean takesStatusRequests() {
        return false;
    }

    /**
     * Asks how the order that this {@link VenueRequest.New} began stands. The answer is a {@link VenueReport.Standing},
     * behind every earlier report. Call it outside any transaction.
     */
    default void askStatus(String orderId) {}

    /** Halts and widened price limits. It is answered from memory, so it may be asked inside a transaction. */
    default VenueStatus status(Series series) {
        return VenueStatus.NORMAL;
    }
}
