package io.kitahama.orders;

import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.core.NotFound;
import io.kitahama.core.Refusal;
import io.kitahama.ledger.Cash;
import io.kitahama.ledger.Ledger;
import io.kitahama.orders.entry.OrderChecks;
import io.kitahama.orders.fills.FillCorrections;
import io.kitahama.orders.lifecycle.Order;
import io.kitahama.orders.lifecycle.OrderStore;
import io.kitahama.orders.routing.OrderKeeper;
import io.kitahama.orders.routing.Router;
import io.kitahama.platform.Transactions;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Service;

/**
 * What an account's owner does with orders. Each action checks and reserves in one step, under the account's lock.
 *
 * <p>The venue is told after the commit. So an answer shows what the practice exchange did at once, unless the caller
 * has a transaction of its own: it then reads the order again from {@link OrderLists} after committing.
 */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class Orders {

    private final Ledger ledger;
    private final OrderChecks checks;
    private final Router router;
    private final OrderKeeper keeper;
    private final OrderStore store;
    private final FillCorrections corrections;
    private final OrderLists lists;
    private final OrderMetrics metrics;
    private final Transactions transactions;
    private final Clock clock;

    public OrderView place(AccountId account, OrderTicket ticket) {
        return lists.get(accept(account, ticket));
    }

    /** As {@link #place}, for a caller that needs only the order's id. */
    public long accept(AccountId account, OrderTicket ticket) {
        return metrics.counting(() -> transactions.get(() -> {
            Cash cash = ledger.lock(account);
            Instant now = clock.instant();
            OrderChecks.Passed passed = checks.entry(cash, ticket, now);
            Order order = passed.order();
            router.enter(passed, now);
            keeper.add(order, passed.lots());
            if (passed.child() != null) {
                Order child = order.child(passed.child(), ticket.quantity());
                keeper.add(child, List.of());
                store.link(order, child);
            }
            return order.id();
        }));
    }

    /** It is taken at any hour, and may be repeated. A fill that crosses it wins. */
    public OrderView cancel(AccountId account, long id) {
        return change(account, id, order -> {
            if (order.status() != OrderStatus.CANCELLED) {
                order.requireLive();
                order.cancel(Ending.CANCELLED_BY_CUSTOMER, clock.instant());
            }
        });
    }

    public OrderView amend(AccountId account, long id, Amendment amendment) {
        return change(account, id, order -> {
            Instant now = clock.instant();
            order.requireLive();

            checks.amendment(order, amendment, now);
            order.amend(amendment);
            if (order.terms().type() == OrderType.TWIN && order.stage() == Stage.AWAITING_TRIGGER) {
                // Its first limit was suspended, and the new one may do.
                router.route(order, now);
            }
        });
    }

    /** Says whether an order that left it unstated opens or closes, until its first fill's trading day is over. */
    public OrderView stateEffect(AccountId account, long id, Effect effect) {
        return change(account, id, order -> {
            if (order.statedEffect() == null && effect == Effect.CLOSE) {
                corrections.restateAsClosing(order);
            } else if (order.effect() != effect) {
                throw new Refusal("INVALID_ORDER", "orders.effect.stated");
            }
            order.state(effect);
        });
    }

    private OrderView change(AccountId account, long id, Consumer<Order> change) {
        OrderStore.Key key =
                store.key(id).filter(found -> found.account().equals(account)).orElseThrow(NotFound::new);
        keeper.change(key, order -> {
            if (order.origin() == OrderOrigin.FORCED) {
                throw new Refusal("FORCED_ORDER", "orders.forced");
            }
            change.accept(order);
        });
        return lists.get(id);
    }
}
