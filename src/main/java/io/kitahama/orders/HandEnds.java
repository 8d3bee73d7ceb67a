package io.kitahama.orders;

import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.ledger.Ledger;
import java.time.Clock;
import org.springframework.stereotype.Component;

/** Ends an order that the venue will not settle, and then asks the venue in case it still works it. */
@Component
class HandEnds extends HandApproval<HandEntry.End> {

    private final OrderKeeper keeper;
    private final Inquiries inquiries;
    private final Clock clock;

    HandEnds(OrderStore store, Ledger ledger, OrderKeeper keeper, Inquiries inquiries, Clock clock) {
        super("ORDER_ENDED_BY_HAND", HandEntry.End.class, store, ledger);
        this.keeper = keeper;
        this.inquiries = inquiries;
        this.clock = clock;
    }

    @Override
    void check(HandEntry.End end, Order order) {
        order.requireLive();
        if (order.stage.isWithBroker()) {
            throw new Refusal("NOT_AT_VENUE", "orders.hand.withBroker");
        }
    }

    @Override
    Message describe(HandEntry.End end, Order order) {
        Long counted = order.placement.finalTotal();
        return counted == null
                ? Message.of("orders.hand.end")
                : Message.of("orders.hand.endShort", order.placement.doneBefore() + counted - order.tally.done());
    }

    @Override
    void carryOut(HandEntry.End end, Order order) {
        keeper.changeLocked(order.id, stored -> stored.abandon(Ending.CANCELLED_BY_STAFF, clock.instant()));
        inquiries.ask(order);
    }
}
