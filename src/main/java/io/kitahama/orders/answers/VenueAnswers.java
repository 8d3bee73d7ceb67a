package io.kitahama.orders.answers;

import io.kitahama.core.Message;
import io.kitahama.orders.Ending;
import io.kitahama.orders.Stage;
import io.kitahama.orders.VenueReport;
import io.kitahama.orders.alerts.Disagreements;
import io.kitahama.orders.fills.ExecutionStore;
import io.kitahama.orders.fills.FillHistory;
import io.kitahama.orders.lifecycle.ClientId;
import io.kitahama.orders.lifecycle.Order;
import io.kitahama.orders.outbox.OrderOutbox;
import io.kitahama.orders.routing.Departures;
import io.kitahama.orders.routing.Router;
import io.kitahama.positions.Reservation;
import io.kitahama.positions.Reservations;
import java.time.Clock;
import java.time.Instant;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/**
 * Follows what the venue says of an order apart from its trades: that it is rejected, amended or over, or that a change
 * is refused. The caller holds the account's lock.
 */
@Component
@RequiredArgsConstructor
class VenueAnswers {

    private final ExecutionStore executions;
    private final Reservations reservations;
    private final Departures departures;
    private final Router router;
    private final OrderOutbox outbox;
    private final Disagreements disagreements;
    private final Clock clock;

    /** About the order's present stay at the venue. */
    void follow(Order order, VenueReport report) {
        if (report instanceof VenueReport.Rejected rejection) {
            rejected(order, rejection);
        } else if (report instanceof VenueReport.Cancelled cancel) {
            order.placement().cancelled(cancel.at());
            over(order, cancel.filled());
        } else if (report instanceof VenueReport.Expired expiry) {
            over(order, expiry.filled());
        } else if (report instanceof VenueReport.Replaced replace) {
            order.placement().acknowledged();
            ClientId.parse(replace.clientId())
                    .ifPresent(request -> order.placement().replaced(request, replace.quantity(), replace.limit()));
        } else if (report instanceof VenueReport.CancelRefused refusal
                && order.placement().lastRequest().toString().equals(refusal.clientId())) {
            refused(order, refusal);
        }
    }

    /** About a stay that is over in the books. It changes nothing, but may count fills that never came. */
    void checkLate(Order order, ClientId placement, VenueReport report) {
        long counted = 0;
        if (report instanceof VenueReport.Cancelled cancel) {
            counted = cancel.filled();
        } else if (report instanceof VenueReport.Expired expiry) {
            counted = expiry.filled();
        }
        if (counted > 0) {
            FillHistory fills = executions.history(order);
            long booked = fills.filled(placement.request());
            if (counted > booked + fills.voided(placement.request())) {
                disagreements.count(order, placement, counted, booked);
            }
        }
    }

    /** A rejection as a duplicate does not end an order that the venue has acknowledged: it is about a second copy. */
    void rejected(Order order, VenueReport.Rejected rejection) {
        boolean known = order.stage() == Stage.AT_VENUE;
        if (rejection.duplicate() || order.placement().done() > 0) {
            outbox.inquire(order);
        }
        if (rejection.duplicate() && known) {
            return;
        }
        if (order.protects() && order.ending() == null) {
            departures.targetRejected(order, Message.verbatim(rejection.reason()), clock.instant());
        } else {
            order.explain(Message.verbatim(rejection.reason()));
            order.end(Ending.REJECTED_BY_VENUE, clock.instant());
        }
    }

    /** A cancel stays wanted, so that a dated order is not sent again in the next session. */
    void changeFailed(Order order, Message reason) {
        order.placement().changeRefused(reason);
        if (order.holdsLots() && order.ending() == null && reserved(order) < order.remaining()) {
            order.cancel(Ending.LOTS_GONE, clock.instant());
        }
    }

    /** Venues differ on whether a bust lowers their count, so after one the count is checked by asking. */
    private void over(Order order, long counted) {
        order.placement().acknowledged();
        order.placement().over(counted, clock.instant());
        long booked = order.placement().done();
        if (order.quantities().voided() > 0) {
            outbox.inquire(order);
        } else if (counted < booked) {
            disagreements.count(order, order.placement().name(), counted, booked);
        }
    }

    /**
     * A refusal may mean that the order is gone, but does not say whether it filled. So the venue is asked. Only if that
     * cannot be done, or has failed, does the refusal end an order that can no longer trade, and then staff are told.
     */
    private void refused(Order order, VenueReport.CancelRefused refusal) {
        Instant now = clock.instant();
        boolean neverKnown = refusal.unknownOrder() && order.stage() == Stage.SENT;
        if (refusal.filled() && order.placement().finalTotal() == null) {
            disagreements.raise(
                    order,
                    Message.of("orders.differs.saidFilled", order.quantities().filled()));
        }
        boolean gone = order.ending() != null
                && !refusal.filled()
                && order.placement().finalTotal() == null
                && (!now.isBefore(order.expiresAt()) || (neverKnown && order.liquidates()));
        boolean canAsk = outbox.venueCanBeAsked();
        if (gone && (!canAsk || disagreements.wentUnanswered(order))) {
            // A venue that cannot be asked loses no report, so it never had an order that it has never mentioned.
            if (canAsk || !neverKnown) {
                disagreements.raise(order, Message.of("orders.differs.unconfirmed"));
            }
            order.abandon(router.lapse(order, now), now);
        } else {
            changeFailed(order, Message.of("orders.changeRefused", refusal.reason()));
            outbox.inquire(order);
        }
    }

    private long reserved(Order order) {
        return reservations.of(order.account()).stream()
                .filter(reservation -> reservation.holder().equals(order.holder()))
                .mapToLong(Reservation::quantity)
                .sum();
    }
}
