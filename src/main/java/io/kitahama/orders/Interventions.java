package io.kitahama.orders;

import io.kitahama.access.Actor;
import io.kitahama.access.AuditTrail;
import io.kitahama.access.Role;
import io.kitahama.access.Texts;
import io.kitahama.calls.OpeningBarred;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.NotFound;
import io.kitahama.core.PositionSide;
import io.kitahama.core.Series;
import io.kitahama.ledger.Ledger;
import io.kitahama.orders.entry.OrderChecks;
import io.kitahama.orders.lifecycle.Order;
import io.kitahama.orders.lifecycle.OrderStore;
import io.kitahama.orders.routing.OrderKeeper;
import io.kitahama.orders.routing.Router;
import io.kitahama.platform.Transactions;
import io.kitahama.positions.ReservationCut;
import java.time.Clock;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Service;

/**
 * What the firm does to a customer's orders. Each action joins the caller's transaction or starts one, and the venue
 * is told after the commit. An order at the venue keeps its lots until the venue has confirmed the cancel.
 */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class Interventions {

    private final Ledger ledger;
    private final OrderChecks checks;
    private final Router router;
    private final OrderKeeper keeper;
    private final OrderStore store;
    private final OrderLists lists;
    private final AuditTrail trail;
    private final Transactions transactions;
    private final Clock clock;

    /**
     * A forced market order (FAK) for free lots, which the customer cannot cancel. Outside a session it waits for the
     * next. Refuses only if the lots are not free, the series has stopped trading, or a measure forbids the order.
     */
    public OrderView closeAtMarket(AccountId account, Series series, PositionSide side, long quantity) {
        OrderTicket ticket = OrderTicket.close(series, side.closedBy(), quantity, OrderTerms.market());
        return lists.get(transactions.get(() -> {
            ledger.lock(account);
            Instant now = clock.instant();
            OrderChecks.Passed passed = checks.forced(account, ticket, now);
            router.enter(passed, now);
            keeper.add(passed.order(), passed.lots());
            return passed.order().id();
        }));
    }

    /** Every working order but the forced ones. Returns how many were not being cancelled already. */
    public int cancelAll(AccountId account, Ending why) {
        return lockAndCancel(account, false, why);
    }

    public int cancelOpening(AccountId account, Ending why) {
        return lockAndCancel(account, true, why);
    }

    /** Staff cancel one order, forced or not. */
    public OrderView cancel(Actor who, long id, String reason) {
        who.require(Role.RISK, Role.OPERATIONS);
        String why = Texts.reason(reason);
        keeper.change(store.key(id).orElseThrow(NotFound::new), order -> {
            order.requireLive();
            order.cancel(Ending.CANCELLED_BY_STAFF, clock.instant());
            trail.record(who, order.account(), Message.of("orders.trail.cancel", Long.toString(id)), null, why);
        });
        return lists.get(id);
    }

    /** A call or a debt: one query finds the opening orders of all the accounts, which are locked already. */
    @EventListener
    void openingBarred(OpeningBarred barred) {
        cancelLocked(barred.accounts(), true, Ending.MARGIN_CALL);
    }

    /** An assignment, an expiry or a reversal took lots that a closing order held: it is cut down, or cancelled. */
    @EventListener
    void lotsTaken(ReservationCut cut) {
        Order.idOf(cut.holder())
                .ifPresent(id -> keeper.changeLocked(id, order -> {
                    long quantity = order.quantities().done() + cut.remaining();
                    if (cut.remaining() == 0) {
                        order.cancel(Ending.LOTS_GONE, clock.instant());
                    } else if (quantity < order.placement().intendedQuantity()) {
                        order.amend(quantity, order.placement().intendedPrice());
                    }
                }));
    }

    private int lockAndCancel(AccountId account, boolean openingOnly, Ending why) {
        return transactions.get(() -> {
            ledger.lock(account);
            return cancelLocked(List.of(account), openingOnly, why);
        });
    }

    private int cancelLocked(Collection<AccountId> accounts, boolean openingOnly, Ending why) {
        List<OrderStore.Key> orders = store.cancellable(accounts, openingOnly);
        orders.forEach(key -> keeper.changeLocked(key.id(), order -> order.cancel(why, clock.instant())));
        return orders.size();
    }
}
