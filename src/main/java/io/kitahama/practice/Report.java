package io.kitahama.practice;

import io.kitahama.core.Price;
import io.kitahama.matching.Order;
import io.kitahama.orders.VenueReport;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the practice exchange tells its member about an order, with all that a FIX message needs.
 *
 * @param clientId the request that this answers, or else the one that last named the order
 * @param previousId the order's name before a cancel or replace
 * @param order as it stood afterwards; null if a refused cancel or replace found none
 */
record Report(
        Kind kind,
        String orderId,
        String clientId,
        @Nullable String previousId,
        Instant at,
        @Nullable Order order,
        @Nullable Execution execution,
        @Nullable String reason) {

    enum Kind {
        ACCEPTED,
        REJECTED,
        FILLED,
        AMENDED,
        CANCELLED,
        EXPIRED,
        CANCEL_REFUSED,
        REPLACE_REFUSED,
        BUSTED,
        CORRECTED
    }

    /** One side of a trade. A bust or correction names the execution that it undoes. */
    record Execution(String id, @Nullable String originalId, long quantity, Price price) {}

    VenueReport forBroker() {
        return switch (kind) {
            case ACCEPTED -> new VenueReport.Accepted(orderId, at);
            case REJECTED -> new VenueReport.Rejected(orderId, at, why());
            case FILLED -> new VenueReport.Filled(orderId, at, fill().id(), fill().quantity(), fill().price());
            case AMENDED -> new VenueReport.Replaced(orderId, at, clientId, state().quantity(), state().limit());
            case CANCELLED -> new VenueReport.Cancelled(orderId, at, state().filled());
            case EXPIRED -> new VenueReport.Expired(orderId, at, state().filled());
            case CANCEL_REFUSED, REPLACE_REFUSED ->
                new VenueReport.CancelRefused(orderId, at, clientId, why(), order == null);
            case BUSTED -> new VenueReport.Busted(orderId, at, fill().id(), undone());
            case CORRECTED ->
                new VenueReport.Corrected(orderId, at, fill().id(), undone(), fill().quantity(), fill().price());
        };
    }

    Order state() {
        return Objects.requireNonNull(order);
    }

    private Execution fill() {
        return Objects.requireNonNull(execution);
    }

    private String undone() {
        return Objects.requireNonNull(fill().originalId());
    }

    private String why() {
        return Objects.requireNonNull(reason);
    }
}
