package io.kitahama.orders;

import io.kitahama.core.Series;
import io.kitahama.platform.Sql;
import io.kitahama.platform.Transactions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Component;
import org.springframework.util.function.SingletonSupplier;

/**
 * Hands committed requests to the venue. What fails stays marked as unsent, for {@link OutboxRelay}.
 *
 * <p>It takes no lock. A request that two threads send takes effect once, as it has one client id.
 */
@Component
class OrderOutbox {

    private static final Logger LOG = LoggerFactory.getLogger(OrderOutbox.class);

    private final Supplier<Optional<Venue>> venue;
    private final Sql sql;
    private final Transactions transactions;
    private final Set<ClientId> underWay = ConcurrentHashMap.newKeySet();

    OrderOutbox(ObjectProvider<Venue> venues, Sql sql, Transactions transactions) {
        this.venue = SingletonSupplier.of(() -> Optional.ofNullable(venues.getIfAvailable()));
        this.sql = sql;
        this.transactions = transactions;
    }

    boolean venueIsUp() {
        return venue.get().filter(Venue::isUp).isPresent();
    }

    VenueStatus venueStatus(Series series) {
        return venue.get().map(open -> open.status(series)).orElse(VenueStatus.NORMAL);
    }

    void sendAfterCommit(Order order) {
        List<VenueRequest> requests = requests(order);
        if (!requests.isEmpty()) {
            ClientId last = order.lastRequest();
            transactions.afterCommit(() -> send(requests, last));
        }
    }

    boolean isUnderWay(Order order) {
        return underWay.contains(order.lastRequest());
    }

    /** The venue has taken the order. This changes no money, so it does without the account's lock. */
    void accepted(ClientId request) {
        sql.update("""
                update broker_order set stage = 'AT_VENUE', unsent = (unsent and last_request <> first_request)
                where id = ? and first_request = ? and stage in ('SENDING', 'SENT')""", request.order(), request.request());
        answered(request);
    }

    /** The booked answer to a request shows that it was sent, which saves writing that down. */
    void answered(ClientId request) {
        underWay.remove(request);
    }

    /** What the venue has still to be told, in order. */
    private static List<VenueRequest> requests(Order order) {
        List<VenueRequest> requests = new ArrayList<>();
        if (!order.unsent || order.stage.isWithBroker()) {
            return requests;
        }
        String first = new ClientId(order.id, order.placement.firstRequest()).toString();
        String last = order.lastRequest().toString();
        long doneBefore = order.placement.doneBefore();
        if (order.stage == Stage.SENDING) {
            requests.add(new VenueRequest.New(
                    first,
                    order.series,
                    order.side,
                    order.tally.quantity() - doneBefore,
                    order.limitAtVenue(order.terms.price()),
                    order.condition().atVenue(),
                    order.terms.atClose(),
                    order.origin.capacity()));
        }
        if (order.ending != null) {
            requests.add(new VenueRequest.Cancel(last, first));
        } else if (order.placement.change() != null) {
            requests.add(new VenueRequest.Replace(
                    last, first, order.intendedQuantity() - doneBefore, order.limitAtVenue(order.intendedPrice())));
        }
        return requests;
    }

    private void send(List<VenueRequest> requests, ClientId last) {
        if (!venueIsUp()) {
            return;
        }
        underWay.add(last);
        try {
            requests.forEach(venue.get().orElseThrow()::send);
            if (underWay.contains(last)) {
                markSent(last);
            }
        } catch (RuntimeException failure) {
            LOG.warn("Request {} stays in the outbox", last, failure);
        } finally {
            underWay.remove(last);
        }
    }

    private void markSent(ClientId last) {
        sql.update("""
                update broker_order set unsent = false, stage = case when stage = 'SENDING' then 'SENT' else stage end
                where id = ? and last_request = ? and stage in ('SENDING', 'SENT', 'AT_VENUE')""", last.order(), last.request());
    }
}
