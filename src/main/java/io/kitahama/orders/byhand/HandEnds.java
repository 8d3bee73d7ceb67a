package io.kitahama.orders.byhand;

import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.ledger.Ledger;
import io.kitahama.orders.Ending;
import io.kitahama.orders.lifecycle.Order;
import io.kitahama.orders.lifecycle.OrderStore;
import io.kitahama.orders.outbox.OrderOutbox;
import io.kitahama.orders.routing.OrderKeeper;
import java.time.Clock;
import org.springframework.stereotype.Component;

/** Ends an order that the venue will not settle, and then asks the venue in case it still works it. */
@Component
class HandEnds extends HandApproval<HandEntry.End> {

    private final OrderKeeper keeper;
    private final OrderOutbox outbox;
    private final Clock clock;

    HandEnds(OrderStore store, Ledger ledger, OrderKeeper keeper, OrderOutbox outbox, Clock clock) {
        super("ORDER_ENDED_BY_HAND", HandEntry.End.class, store, ledger);
        this.keeper = keeper;
        this.outbox = outbox;
        this.clock = clock;
    }

    @Override
    void check(HandEntry.End end, Order order) {
        order.requireLive();
        if (order.isWithBroker()) {
            throw new Refusal("NOT_AT_VENUE", "orders.hand.withBroker");
        }
    }

    @Override
    Message describe(HandEntry.End end, Order order) {
        Long counted = order.placement().finalTotal();
        return counted == null
                ? Message.of("orders.hand.end")
                : Message.of("orders.hand.endShort", counted - order.placement().done());
    }

    @Override
    void carryOut(HandEntry.End end, Order order) {
        keeper.changeLocked(order.id(), stored -> stored.abandon(Ending.CANCELLED_BY_STAFF, clock.instant()));
        outbox.inquire(order);
    }
}
