package io.kitahama.orders;

import io.kitahama.core.AccountId;
import io.kitahama.core.Series;
import io.kitahama.platform.Sql;
import io.kitahama.platform.Transactions;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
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
class OrderOutbox {

    private static final Logger LOG = LoggerFactory.getLogger(OrderOutbox.class);

    /** What the venue has to be told about one order. */
    private record Dispatch(AccountId account, ClientId last, List<VenueRequest> requests) {}

    private final Supplier<Optional<Venue>> venue;
    private final Sql sql;
    private final Transactions transactions;
    private final MessageRate rate;
    private final Clock clock;
    private final Map<ClientId, AccountId> underWay = new ConcurrentHashMap<>();

    OrderOutbox(ObjectProvider<Venue> venues, Sql sql, Transactions transactions, MessageRate rate, Clock clock) {
        this.venue = SingletonSupplier.of(() -> Optional.ofNullable(venues.getIfAvailable()));
        this.sql = sql;
        this.transactions = transactions;
        this.rate = rate;
        this.clock = clock;
    }

    boolean venueIsUp() {
        return venue.get().filter(Venue::isUp).isPresent();
    }

    boolean venueCanBeAsked() {
        return venue.get().filter(Venue::takesStatusRequests).isPresent();
    }

    /** Does nothing if the message rate has no room for it. */
    void askStatus(ClientId placement, Runnable beforeItLeaves) {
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

    VenueStatus venueStatus(Series series) {
        return venue.get().map(open -> open.status(series)).orElse(VenueStatus.NORMAL);
    }

    /** In the order given. */
    void sendAfterCommit(List<Order> orders) {
        List<Dispatch> dispatches = orders.stream()
                .map(order -> new Dispatch(order.account, order.lastRequest(), requests(order)))
                .filter(dispatch -> !dispatch.requests().isEmpty())
                .toList();
        if (!dispatches.isEmpty()) {
            transactions.afterCommit(() -> send(dispatches));
        }
    }

    boolean isUnderWay(Order order) {
        return underWay.containsKey(order.lastRequest());
    }

    Set<Long> ordersUnderWay() {
        return underWay.keySet().stream().map(ClientId::order).collect(Collectors.toSet());
    }

    /** Known while a request is under way, which spares a query when the venue answers at once. */
    Optional<AccountId> accountOf(ClientId request) {
        return Optional.ofNullable(underWay.get(request));
    }

    /**
     * The venue has taken these orders. This changes no money, so it does without the accounts' locks. One that rests
     * is next looked at when its session is over, and any other when its end should have come.
     *
     * @return how many of them were waiting to hear that
     */
    int accepted(List<ClientId> requests) {
        int waiting = mark("""
                update broker_order set stage = 'AT_VENUE', unsent = (unsent and last_request <> first_request),
                    due_at = case
                        when last_request <> first_request or liquidation_id is not null then due_at
                        when order_condition in ('FAK', 'FOK') then ?
                        else timestampadd(second, %d, least(session_end, expires_at)) end
                where id in (%%s) and first_request = ? and stage in ('SENDING', 'SENT')""".formatted(Order.VENUE_GRACE.toSeconds()), requests);
        requests.forEach(this::answered);
        return waiting;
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
            markSent(leaving.stream()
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

    /** Each is looked at again when its answer should have come. A cancel and a forced order have their own times. */
    private void markSent(List<ClientId> requests) {
        mark("""
                update broker_order set unsent = false, stage = case when stage = 'SENDING' then 'SENT' else stage end,
                    due_at = case when ending is null and liquidation_id is null then ? else due_at end
                where id in (%s) and last_request = ? and stage in ('SENDING', 'SENT', 'AT_VENUE')""", requests);
    }

    /**
     * The statement takes the time by which an answer is due, orders' ids and one request number. Nearly all requests
     * are their order's first or second.
     */
    private int mark(String statement, List<ClientId> requests) {
        Instant answerDue = clock.instant().plus(Order.ANSWER_AWAITED);
        Map<Integer, List<Long>> byNumber = requests.stream()
                .collect(Collectors.groupingBy(
                        ClientId::request, Collectors.mapping(ClientId::order, Collectors.toList())));
        int marked = 0;
        for (Map.Entry<Integer, List<Long>> orders : byNumber.entrySet()) {
            marked += sql.update(
                    statement.formatted(Sql.marks(orders.getValue())), answerDue, orders.getValue(), orders.getKey());
        }
        return marked;
    }
}
