package io.kitahama.orders.outbox;

import io.kitahama.core.AccountId;
import io.kitahama.core.Series;
import io.kitahama.orders.OutboxRelay;
import io.kitahama.orders.Venue;
import io.kitahama.orders.VenueRequest;
import io.kitahama.orders.VenueStatus;
import io.kitahama.orders.lifecycle.ClientId;
import io.kitahama.orders.lifecycle.Order;
import io.kitahama.platform.Transactions;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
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
public class OrderOutbox {

    private static final Logger LOG = LoggerFactory.getLogger(OrderOutbox.class);

    /** What the venue has to be told about one order. */
    private record Dispatch(AccountId account, ClientId last, List<VenueRequest> requests) {}

    private final Supplier<Optional<Venue>> venue;
    private final Transactions transactions;
    private final MessageRate rate;
    private final OutboxStore store;
    private final InquiryStore inquiries;
    private final Map<ClientId, AccountId> underWay = new ConcurrentHashMap<>();

    OrderOutbox(
            ObjectProvider<Venue> venues,
            Transactions transactions,
            MessageRate rate,
            OutboxStore store,
            InquiryStore inquiries) {
        this.venue = SingletonSupplier.of(() -> Optional.ofNullable(venues.getIfAvailable()));
        this.transactions = transactions;
        this.rate = rate;
        this.store = store;
        this.inquiries = inquiries;
    }

    public boolean venueIsUp() {
        return venue.get().filter(Venue::isUp).isPresent();
    }

    public boolean venueCanBeAsked() {
        return venue.get().filter(Venue::takesStatusRequests).isPresent();
    }

    /** Has the venue asked how a placement stands, if it can be asked. A question that is open already stands. */
    public void inquire(ClientId placement) {
        if (venueCanBeAsked()) {
            inquiries.addUrgent(placement);
        }
    }

    /** The same about an order's present placement. */
    public void inquire(Order order) {
        inquire(order.placement().name());
    }

    /** Does nothing if the message rate has no room for it. */
    public void askStatus(ClientId placement, Runnable beforeItLeaves) {
        if (!rate.take(1)) {
            return;
        }
        try {
            beforeItLeaves.run();
            venue.get().orElseThrow().askStatus(placement.toString());
        } finally {
            rate.sent(1);
        }
    }

    public VenueStatus venueStatus(Series series) {
        return venue.get().map(open -> open.status(series)).orElse(VenueStatus.NORMAL);
    }

    /** In the order given. */
    public void sendAfterCommit(List<Order> orders) {
        List<Dispatch> dispatches = orders.stream()
                .map(order -> new Dispatch(
                        order.account(),
                        order.placement().lastRequest(),
                        order.placement().unsentRequests()))
                .filter(dispatch -> !dispatch.requests().isEmpty())
                .toList();
        if (!dispatches.isEmpty()) {
            transactions.afterCommit(() -> send(dispatches));
        }
    }

    public boolean isUnderWay(Order order) {
        return underWay.containsKey(order.placement().lastRequest());
    }

    public Set<Long> ordersUnderWay() {
        return underWay.keySet().stream().map(ClientId::order).collect(Collectors.toSet());
    }

    /** Known while a request is under way, which spares a query when the venue answers at once. */
    public Optional<AccountId> accountOf(ClientId request) {
        return Optional.ofNullable(underWay.get(request));
    }

    /** The venue has taken these orders. Returns how many of them were waiting to hear that. */
    public int accepted(List<ClientId> requests) {
        int waiting = store.markAccepted(requests);
        requests.forEach(this::answered);
        return waiting;
    }

    /** The answer to a request has been booked, so the request need not be marked as sent as well. */
    public void answered(ClientId request) {
        underWay.remove(request);
    }

    private void send(List<Dispatch> dispatches) {
        List<Dispatch> leaving = venueIsUp() ? withinTheRate(dispatches) : List.of();
        if (leaving.isEmpty()) {
            return;
        }
        List<VenueRequest> requests = leaving.stream()
                .flatMap(dispatch -> dispatch.requests().stream())
                .toList();
        leaving.forEach(dispatch -> underWay.put(dispatch.last(), dispatch.account()));
        try {
            venue.get().orElseThrow().sendAll(requests);
            store.markSent(leaving.stream()
                    .map(Dispatch::last)
                    .filter(underWay::containsKey)
                    .toList());
        } catch (RuntimeException failure) {
            LOG.warn(
                    "{} requests, from {} on, stay in the outbox",
                    requests.size(),
                    leaving.get(0).last(),
                    failure);
        } finally {
            rate.sent(requests.size());
            leaving.forEach(dispatch -> underWay.remove(dispatch.last()));
        }
    }

    private List<Dispatch> withinTheRate(List<Dispatch> dispatches) {
        int allowed = 0;
        while (allowed < dispatches.size()
                && rate.take(dispatches.get(allowed).requests().size())) {
            allowed++;
        }
        return dispatches.subList(0, allowed);
    }
}
