package io.kitahama.orders.routing;

import io.kitahama.core.Series;
import io.kitahama.ledger.Ledger;
import io.kitahama.orders.Ending;
import io.kitahama.orders.Stage;
import io.kitahama.orders.lifecycle.Order;
import io.kitahama.orders.lifecycle.OrderStore;
import io.kitahama.orders.outbox.OrderOutbox;
import io.kitahama.platform.Transactions;
import io.kitahama.positions.LotPart;
import io.kitahama.positions.Reservations;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import lombok.RequiredArgsConstructor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;

/**
 * The one way in which an order is written. It keeps the order's lots, its child, the venue and the customer in step
 * with it.
 */
@Component
@RequiredArgsConstructor
public class OrderKeeper {

    /** An order in this series waits for its trigger. Published after the commit. */
    record TriggerSet(Series series) {}

    /** What an order was before a change. */
    private record Before(boolean live, boolean heldLots, long quantity, int lastRequest) {
        static Before of(Order order) {
            return new Before(
                    order.isLive(),
                    order.holdsLots(),
                    order.quantity(),
                    order.placement().lastRequest().request());
        }
    }

    private static final Logger LOG = LoggerFactory.getLogger(OrderKeeper.class);

    private final OrderStore store;
    private final Ledger ledger;
    private final Reservations reservations;
    private final OrderOutbox outbox;
    private final Transactions transactions;
    private final ApplicationEventPublisher events;
    private final Clock clock;
    private final OrderNotices notices;

    /** Under the account's lock. */
    public void add(Order order, List<LotPart> lots) {
        store.insertAll(List.of(order));
        if (order.holdsLots()) {
            reservations.reserve(order.account(), order.holder(), lots);
        }
        outbox.sendAfterCommit(List.of(order));
        if (!order.isLive()) {
            notices.ended(List.of(order));
        }
        watch(order);
    }

    /** Closing orders that leave at once, in this order, and take free lots. Under their accounts' locks. */
    public void addClosing(List<Order> orders) {
        store.insertAll(orders);
        reservations.reserveFree(orders.stream()
                .map(order -> new Reservations.Claim(
                        order.account(),
                        order.holder(),
                        order.series(),
                        order.side().closes(),
                        order.quantity()))
                .toList());
        outbox.sendAfterCommit(orders);
    }

    /** Locks the account, in the caller's transaction or else in a new one. */
    public Order change(OrderStore.Key key, Consumer<Order> change) {
        return transactions.get(() -> {
            ledger.lock(key.account());
            return changeLocked(key.id(), change);
        });
    }

    /** Outside any transaction. An order that fails does not hold up the others, and is found again next time. */
    public void changeEach(List<OrderStore.Key> keys, Consumer<Order> change) {
        for (OrderStore.Key key : keys) {
            try {
                change(key, change);
            } catch (RuntimeException failure) {
                LOG.error("Order {} could not be changed", key.id(), failure);
            }
        }
    }

    /** Under the account's lock. */
    public Order changeLocked(long id, Consumer<Order> change) {
        return changeAllLocked(List.of(id), orders -> change.accept(orders.get(0)))
                .get(0);
    }

    /** Under their accounts' locks, in a fixed number of statements unless they have children or are cut down. */
    public List<Order> changeAllLocked(List<Long> ids, Consumer<List<Order>> change) {
        List<Order> orders = store.lock(ids);
        List<Before> earlier = orders.stream().map(Before::of).toList();
        change.accept(orders);
        store.update(orders);
        var aftermath = new Aftermath();
        for (int place = 0; place < orders.size(); place++) {
            aftermath.note(earlier.get(place), orders.get(place));
        }
        aftermath.carryOut();
        orders.forEach(this::watch);
        return orders;
    }

    /** Gathers what stored changes mean for lots, children, customers and the venue. */
    private final class Aftermath {
        private final List<Reservations.Holder> released = new ArrayList<>();
        private final List<Order> parents = new ArrayList<>();
        private final List<Order> ended = new ArrayList<>();
        private final List<Order> asking = new ArrayList<>();

        void note(Before before, Order order) {
            boolean shrank = order.quantity() < before.quantity();
            boolean hasEnded = before.live() && !order.isLive();
            if (before.heldLots() && hasEnded && (shrank || order.remaining() > 0)) {
                released.add(new Reservations.Holder(order.account(), order.holder()));
            } else if (before.heldLots() && shrank) {
                reservations.keep(order.account(), order.holder(), order.remaining());
            }
            if (order.childId() != null && (shrank || hasEnded)) {
                parents.add(order);
            }
            if (hasEnded) {
                ended.add(order);
            }
            if (order.placement().lastRequest().request() != before.lastRequest()) {
                asking.add(order);
            }
        }

        void carryOut() {
            reservations.releaseAll(released);
            parents.forEach(
                    parent -> changeLocked(Objects.requireNonNull(parent.childId()), child -> follow(parent, child)));
            notices.ended(ended);
            outbox.sendAfterCommit(asking);
        }
    }

    /** The part of a child that still waits is never more than its parent may yet fill. */
    private void follow(Order parent, Order child) {
        if (child.stage() != Stage.AWAITING_PARENT) {
            return;
        }
        if (parent.isLive()) {
            child.amend(Math.min(child.quantity(), parent.remaining()), child.limit());
        } else {
            child.cancel(Ending.PARENT_ENDED, clock.instant());
        }
    }

    private void watch(Order order) {
        if (order.watchesItsTrigger()) {
            transactions.afterCommit(() -> events.publishEvent(new TriggerSet(order.series())));
        }
    }
}
