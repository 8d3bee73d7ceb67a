package io.kitahama.orders;

import io.kitahama.core.Series;
import io.kitahama.ledger.Ledger;
import io.kitahama.platform.Transactions;
import io.kitahama.positions.LotPart;
import io.kitahama.positions.Reservations;
import java.time.Clock;
import java.util.List;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;

/** The one way in which an order is written. It keeps the order's lots, its child, the venue and the customer in step with it. */
@Component
class OrderKeeper {

    /** An order in this series waits for its trigger. Published after the commit. */
    record TriggerSet(Series series) {}

    private static final Logger LOG = LoggerFactory.getLogger(OrderKeeper.class);

    private final OrderStore store;
    private final Ledger ledger;
    private final Reservations reservations;
    private final OrderOutbox outbox;
    private final Transactions transactions;
    private final ApplicationEventPublisher events;
    private final Clock clock;
    private final OrderNotices notices;

    OrderKeeper(
            OrderStore store,
            Ledger ledger,
            Reservations reservations,
            OrderOutbox outbox,
            Transactions transactions,
            ApplicationEventPublisher events,
            Clock clock,
            OrderNotices notices) {
        this.store = store;
        this.ledger = ledger;
        this.reservations = reservations;
        this.outbox = outbox;
        this.transactions = transactions;
        this.events = events;
        this.clock = clock;
        this.notices = notices;
    }

    /** Under the account's lock. */
    void add(Order order, List<LotPart> lots) {
        store.insert(order);
        if (order.holdsLots()) {
            reservations.reserve(order.account, order.holder(), lots);
        }
        outbox.sendAfterCommit(order);
        if (!order.isLive()) {
            notices.ended(order);
        }
        watch(order);
    }

    /** Locks the account, in the caller's transaction or else in a new one. */
    Order change(OrderStore.Key key, Consumer<Order> change) {
        return transactions.get(() -> {
            ledger.lock(key.account());
            return changeLocked(key.id(), change);
        });
    }

    /** Outside any transaction. An order that fails does not hold up the others, and is found again next time. */
    void changeEach(List<OrderStore.Key> keys, Consumer<Order> change) {
        for (OrderStore.Key key : keys) {
            try {
                change(key, change);
            } catch (RuntimeException failure) {
                LOG.error("Order {} could not be changed", key.id(), failure);
            }
        }
    }

    /** Under the account's lock. */
    Order changeLocked(long id, Consumer<Order> change) {
        Order order = store.lock(id);
        boolean wasLive = order.isLive();
        boolean heldLots = order.holdsLots();
        long quantity = order.tally.quantity();
        int lastRequest = order.placement.lastRequest();

        change.accept(order);
        store.update(order);

        boolean shrank = order.tally.quantity() < quantity;
        if (heldLots && !order.isLive() && (shrank || order.tally.remaining() > 0)) {
            reservations.release(order.account, order.holder());
        } else if (heldLots && shrank) {
            reservations.keep(order.account, order.holder(), order.tally.remaining());
        }
        if (order.childId != null && (shrank || (wasLive && !order.isLive()))) {
            changeLocked(order.childId, child -> follow(order, child));
        }
        if (wasLive && !order.isLive()) {
            notices.ended(order);
        }
        if (order.placement.lastRequest() != lastRequest) {
            outbox.sendAfterCommit(order);
        }
        watch(order);
        return order;
    }

    /** The part of a child that still waits is never more than its parent may yet fill. */
    private void follow(Order parent, Order child) {
        if (child.stage != Stage.AWAITING_PARENT) {
            return;
        }
        if (parent.isLive()) {
            child.amend(Math.min(child.tally.quantity(), parent.tally.remaining()), child.terms.price());
        } else {
            child.cancel(Ending.PARENT_ENDED, clock.instant());
        }
    }

    private void watch(Order order) {
        if (order.watchesItsTrigger()) {
            transactions.afterCommit(() -> events.publishEvent(new TriggerSet(order.series)));
        }
    }
}
