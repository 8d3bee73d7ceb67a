package io.kitahama.liquidation.running;

import io.kitahama.accounts.Accounts;
import io.kitahama.accounts.Liquidating;
import io.kitahama.core.AccountId;
import io.kitahama.liquidation.Liquidation;
import io.kitahama.liquidation.running.LiquidationStore.Start;
import io.kitahama.orders.ForcedOrders;
import io.kitahama.orders.OrderOrigin;
import io.kitahama.orders.OrderView;
import java.time.Clock;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/** Begins the liquidations of locked accounts and calls them off, with the bar that each puts on its customer. */
@Component
@RequiredArgsConstructor
public class LiquidationKeeper {

    private final Clock clock;
    private final Accounts accounts;
    private final ForcedOrders orders;
    private final LiquidationStore store;
    private final LiquidationNotices notices;

    /** After a call the customer may go on closing until the account's turn comes. Any other cause bars them at once. */
    public void start(List<Start> starts, Instant now) {
        List<AccountId> barred = starts.stream()
                .filter(start -> start.cause() != Liquidation.Cause.CALL)
                .map(Start::account)
                .toList();
        accounts.setLiquidating(barred, Liquidating.YES);
        store.add(starts, now);
    }

    /** Stops those running liquidations of the accounts that match, and cancels their working forced orders. */
    public void stop(Collection<AccountId> locked, Predicate<ForcedClosing> which) {
        List<ForcedClosing> running =
                store.runningOf(locked).values().stream().filter(which).toList();
        if (running.isEmpty()) {
            return;
        }
        List<AccountId> theirs = running.stream().map(ForcedClosing::account).toList();
        running.forEach(liquidation -> liquidation.end(Liquidation.Status.STOPPED, clock.instant()));
        store.save(running);
        accounts.setLiquidating(theirs, Liquidating.NO);
        orders.cancel(orders.live(theirs).values().stream()
                .flatMap(List::stream)
                .filter(order -> order.origin() == OrderOrigin.FORCED && !order.cancelling())
                .map(OrderView::id)
                .toList());
        notices.send(running.stream().map(notices::stopped).toList());
    }
}
