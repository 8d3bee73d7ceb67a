package io.kitahama.practice.exchange;

import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.matching.Changes;
import io.kitahama.matching.MatchingEngine;
import io.kitahama.matching.Order;
import io.kitahama.matching.OrderEvent;
import io.kitahama.matching.Trade;
import io.kitahama.orders.VenueRequest;
import io.kitahama.practice.Report;
import io.kitahama.practice.Report.Kind;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One step of the practice exchange: what it did, gathered to be stored and reported as a whole. */
public final class ExchangeStep {

    /** An order in the book, with the client id that last named it. */
    record Working(Order order, String clientId) {}

    private final MatchingEngine engine;
    private final Map<String, Working> before;
    private final Instant now;
    private final List<VenueRequest> requests = new ArrayList<>();
    private final List<Report> reports = new ArrayList<>();
    private final Map<String, Optional<Working>> orders = new LinkedHashMap<>();
    private final Map<Long, StoredTrade> trades = new LinkedHashMap<>();
    private final Set<Series> series = new LinkedHashSet<>();
    private @Nullable VenueRequest request;

    /** Starts by doing what has fallen due. */
    ExchangeStep(MatchingEngine engine, Map<String, Working> before, Instant now) {
        this.engine = engine;
        this.before = before;
        this.now = now;
        engine.advanceTo(now);
        collect();
    }

    public MatchingEngine engine() {
        return engine;
    }

    void handle(VenueRequest given) {
        request = given;
        requests.add(given);
        try {
            if (given instanceof VenueRequest.New order) {
                engine.place(asOrder(order));
            } else if (given instanceof VenueRequest.Replace replace) {
                engine.amend(replace.orderId(), replace.quantity(), replace.limit());
            } else {
                engine.cancel(given.orderId());
            }
            collect();
        } catch (Refusal refusal) {
            collect();
            reports.add(refused(given, refusal.getMessage()));
        }
    }

    /** Busts a trade if the quantity is 0, and else corrects it. The book stays as it is. */
    public void revise(StoredTrade was, StoredTrade revised, Map<Side, Long> filled) {
        trades.put(revised.trade().number(), revised);
        Kind kind = revised.trade().quantity() == 0 ? Kind.BUSTED : Kind.CORRECTED;
        Trade trade = kind == Kind.BUSTED ? was.trade() : revised.trade();
        filled.forEach((side, total) -> was.order(side).ifPresent(id -> {
            Order order = working(id)
                    .map(Working::order)
                    .orElseGet(() -> new Order(
                            id,
                            trade.series(),
                            side,
                            null,
                            total,
                            Order.Condition.FAK,
                            false,
                            Order.Owner.CUSTOMER,
                            total,
                            0));
            var execution = new Report.Execution(
                    revised.executionId(side), was.executionId(side), trade.quantity(), trade.price());
            reports.add(new Report(kind, id, nameOf(id), null, now, order, execution, null));
        }));
    }

    /** Takes in what the engine has done since the last call. */
    void collect() {
        Changes changes = engine.drain();
        series.addAll(changes.series());
        changes.trades().forEach(trade -> trades.put(trade.number(), StoredTrade.of(trade)));
        changes.events().forEach(this::report);
    }

    private void report(OrderEvent event) {
        Order order = event.order();
        Kind kind = Kind.valueOf(event.kind().name());
        String name = nameOf(order.id());
        String previous = null;
        if (request != null && request.orderId().equals(order.id()) && kind == answerTo(request)) {
            previous = kind == Kind.ACCEPTED ? null : name;
            name = request.clientId();
        }
        reports.add(new Report(kind, order.id(), name, previous, event.at(), order, execution(event), null));
        orders.put(order.id(), event.leavesOrderWorking() ? Optional.of(new Working(order, name)) : Optional.empty());
    }

    private Report.@Nullable Execution execution(OrderEvent event) {
        Trade trade = event.trade();
        if (trade == null) {
            return null;
        }
        Side side = event.order().side();
        StoredTrade stored = trades.merge(
                trade.number(),
                StoredTrade.of(trade),
                (known, fresh) -> known.with(side, event.order().id()));
        return new Report.Execution(stored.executionId(side), null, trade.quantity(), trade.price());
    }

    private Report refused(VenueRequest given, String reason) {
        String id = given.orderId();
        if (given instanceof VenueRequest.New order) {
            return new Report(Kind.REJECTED, id, id, null, now, asOrder(order), null, reason);
        }
        Kind kind = given instanceof VenueRequest.Replace ? Kind.REPLACE_REFUSED : Kind.CANCEL_REFUSED;
        Order order = working(id).map(Working::order).orElse(null);
        return new Report(kind, id, given.clientId(), nameOf(id), now, order, null, reason);
    }

    private static Kind answerTo(VenueRequest request) {
        if (request instanceof VenueRequest.New) {
            return Kind.ACCEPTED;
        }
        return request instanceof VenueRequest.Replace ? Kind.AMENDED : Kind.CANCELLED;
    }

    private static Order asOrder(VenueRequest.New order) {
        return new Order(
                order.clientId(),
                order.series(),
                order.side(),
                order.limit(),
                order.quantity(),
                Order.Condition.valueOf(order.timeInForce().name()),
                order.atClose(),
                Order.Owner.valueOf(order.capacity().name()),
                0,
                0);
    }

    private Optional<Working> working(String orderId) {
        return orders.getOrDefault(orderId, Optional.ofNullable(before.get(orderId)));
    }

    private String nameOf(String orderId) {
        return working(orderId).map(Working::clientId).orElse(orderId);
    }

    List<VenueRequest> requests() {
        return requests;
    }

    List<Report> reports() {
        return reports;
    }

    /** Each order that changed; empty for one that has ended. */
    Map<String, Optional<Working>> orders() {
        return orders;
    }

    List<StoredTrade> trades() {
        return List.copyOf(trades.values());
    }

    Set<Series> series() {
        return series;
    }
}
