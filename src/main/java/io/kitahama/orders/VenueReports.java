package io.kitahama.orders;

import io.kitahama.core.Message;
import io.kitahama.core.Sha256;
import io.kitahama.platform.Transactions;
import io.kitahama.positions.Reservation;
import io.kitahama.positions.Reservations;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;

/** Applies what the venue says to orders, one transaction for each report. Any report may be repeated or late. */
@Component
class VenueReports implements VenueListener {

    private static final Logger LOG = LoggerFactory.getLogger(VenueReports.class);

    private final OrderStore store;
    private final OrderKeeper keeper;
    private final OrderOutbox outbox;
    private final Router router;
    private final Fills fills;
    private final FillCorrections corrections;
    private final Reservations reservations;
    private final Surveillance surveillance;
    private final TradingAlerts alerts;
    private final ApplicationEventPublisher events;
    private final Transactions transactions;
    private final Clock clock;
    private final Departures departures;

    VenueReports(
            OrderStore store,
            OrderKeeper keeper,
            OrderOutbox outbox,
            Router router,
            Fills fills,
            FillCorrections corrections,
            Reservations reservations,
            Surveillance surveillance,
            TradingAlerts alerts,
            ApplicationEventPublisher events,
            Transactions transactions,
            Clock clock,
            Departures departures) {
        this.store = store;
        this.keeper = keeper;
        this.outbox = outbox;
        this.router = router;
        this.fills = fills;
        this.corrections = corrections;
        this.reservations = reservations;
        this.surveillance = surveillance;
        this.alerts = alerts;
        this.events = events;
        this.transactions = transactions;
        this.clock = clock;
        this.departures = departures;
    }

    @Override
    public void receive(VenueReport report) {
        Optional<ClientId> named = ClientId.parse(report.orderId());
        if (named.isPresent() && report instanceof VenueReport.Accepted) {
            outbox.accepted(named.get());
            return;
        }
        Optional<OrderStore.Key> key = named.flatMap(placement -> store.key(placement.order()));
        if (key.isEmpty()) {
            unmatched(null, report);
            return;
        }
        Order order = transactions.get(() -> book(key.get(), named.orElseThrow(), report));
        if (!order.unsent) {
            outbox.answered(order.lastRequest());
        }
    }

    private Order book(OrderStore.Key key, ClientId placement, VenueReport report) {
        List<Execution> booked = new ArrayList<>();
        Order order =
                keeper.change(key, stored -> apply(stored, placement, report).ifPresent(booked::add));
        for (Execution fill : booked) {
            surveillance.inspect(order, fill);
            events.publishEvent(new OrderFilled(OrderView.of(order), fill));
        }
        return order;
    }

    /** A trade is booked whenever it comes. Any other report counts only for the order's present placement. */
    private Optional<Execution> apply(Order order, ClientId placement, VenueReport report) {
        boolean present = order.isAtVenueAs(placement.request());
        if (present && !(report instanceof VenueReport.CancelRefused)) {
            order.acknowledged();
        }
        Optional<Execution> booked = Optional.empty();
        if (report instanceof VenueReport.Filled fill && fill.quantity() > 0) {
            booked = fills.book(order, fill);
        } else if (isAboutATrade(report)) {
            correct(order, report);
        } else if (present) {
            follow(order, report);
        }
        router.conclude(order, clock.instant());
        booked.ifPresent(fill -> router.releaseChild(order, fill, clock.instant()));
        return booked;
    }

    private void correct(Order order, VenueReport report) {
        boolean matched = false;
        if (report instanceof VenueReport.Busted bust) {
            matched = corrections.bust(order, bust);
        } else if (report instanceof VenueReport.Corrected correction && correction.quantity() > 0) {
            matched = corrections.correct(order, correction);
        }
        if (!matched) {
            unmatched(order, report);
        }
    }

    private void follow(Order order, VenueReport report) {
        if (report instanceof VenueReport.Rejected rejection && order.protects() && order.ending == null) {
            departures.targetRejected(order, Message.verbatim(rejection.reason()), clock.instant());
        } else if (report instanceof VenueReport.Rejected rejection) {
            order.note = Message.verbatim(rejection.reason());
            order.end(Ending.REJECTED_BY_VENUE, clock.instant());
        } else if (report instanceof VenueReport.Cancelled cancel) {
            order.cancelledAtVenue(cancel.filled(), cancel.at());
        } else if (report instanceof VenueReport.Expired expiry) {
            order.overAtVenue(expiry.filled());
        } else if (report instanceof VenueReport.Replaced replace) {
            ClientId.parse(replace.clientId())
                    .ifPresent(request -> order.replaced(request.request(), replace.quantity(), replace.limit()));
        } else if (report instanceof VenueReport.CancelRefused refusal
                && order.lastRequest().toString().equals(refusal.clientId())) {
            refused(order, refusal);
        }
    }

    /** A cancel stays wanted, so that a dated order is not sent again in the next session. */
    private void refused(Order order, VenueReport.CancelRefused refusal) {
        order.changeRefused(Message.of("orders.changeRefused", refusal.reason()), clock.instant());
        if (order.holdsLots() && order.ending == null && reserved(order) < order.tally.remaining()) {
            order.cancel(Ending.LOTS_GONE, clock.instant());
        }
    }

    private long reserved(Order order) {
        return reservations.of(order.account).stream()
                .filter(reservation -> reservation.holder().equals(order.holder()))
                .mapToLong(Reservation::quantity)
                .sum();
    }

    /** A trade that cannot be booked is money that may be missing, so staff hear of it. */
    private void unmatched(@Nullable Order order, VenueReport report) {
        LOG.warn("Nothing matches the venue's report {}", report);
        if (isAboutATrade(report)) {
            Message what = Message.of("orders.alert.unmatched", report.toString());
            alerts.raise(Alert.Kind.UNMATCHED_REPORT, Sha256.hex(report.toString()), order, what);
        }
    }

    private static boolean isAboutATrade(VenueReport report) {
        return report instanceof VenueReport.Filled
                || report instanceof VenueReport.Busted
                || report instanceof VenueReport.Corrected;
    }
}
