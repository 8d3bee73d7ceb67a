package io.kitahama.orders.byhand;

import io.kitahama.access.Actor;
import io.kitahama.access.Operation;
import io.kitahama.access.Texts;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.ledger.Ledger;
import io.kitahama.orders.lifecycle.Order;
import io.kitahama.orders.lifecycle.OrderStore;

/** What the approvals of all {@link HandEntry hand entries} share: two members of operations, and an unchanged order. */
abstract class HandApproval<T extends HandEntry> extends Operation<T> {

    /** The name of a fill or a change for which the member has given none. */
    static final String UNNAMED = "by-hand";

    private final OrderStore store;
    private final Ledger ledger;

    HandApproval(String name, Class<T> payloadType, OrderStore store, Ledger ledger) {
        super(name, payloadType);
        this.store = store;
        this.ledger = ledger;
    }

    abstract void check(T entry, Order order);

    abstract Message describe(T entry, Order order);

    abstract void carryOut(T entry, Order order);

    @Override
    public final void check(T entry) {
        Texts.reason(entry.reason());
        ledger.lock(order(entry).account());
        Order order = order(entry);
        if (order.quantities().filled() != entry.filledBefore()) {
            throw new Refusal(
                    "ORDER_CHANGED", "orders.hand.changed", order.quantities().filled(), entry.filledBefore());
        }
        check(entry, order);
    }

    @Override
    public final Message describe(T entry) {
        Order order = order(entry);
        Message terms = Message.of(
                "orders.hand." + order.side(),
                Long.toString(order.id()),
                order.account().toString(),
                order.quantity(),
                order.series().toString(),
                order.quantities().filled());
        return Message.of("orders.hand.request", describe(entry, order), terms, entry.reason());
    }

    @Override
    public final void carryOut(T entry, Actor approver) {
        carryOut(entry, order(entry));
    }

    private Order order(T entry) {
        return store.get(entry.orderId());
    }
}
