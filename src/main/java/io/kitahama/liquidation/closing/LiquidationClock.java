package io.kitahama.liquidation.closing;

import io.kitahama.calls.MarginCalls;
import io.kitahama.core.AccountId;
import io.kitahama.core.Batches;
import io.kitahama.liquidation.LiquidationPauses;
import io.kitahama.liquidation.NamedPrices;
import io.kitahama.liquidation.running.LiquidationStore;
import io.kitahama.liquidation.triggers.OverdueCalls;
import io.kitahama.margin.Transfer;
import io.kitahama.market.MarkChanged;
import io.kitahama.market.PriceChanged;
import io.kitahama.market.RulesInForce;
import io.kitahama.orders.ForcedOrders;
import io.kitahama.platform.Installation;
import io.kitahama.platform.Recovery;
import io.kitahama.platform.TimedWork;
import io.kitahama.platform.Transactions;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import lombok.RequiredArgsConstructor;
import org.springframework.context.event.EventListener;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/**
 * Starts liquidations at the deadline, and works through those that are due, the most dangerous first.
 *
 * <p>Every live instance asks every second. A simulated clock is stopped for a retry only when it could end differently:
 * the collars are widening, a price has changed, a correction is awaited, a session opens or a measure ends. A jump over days thus makes a few
 * attempts a day.
 */
@Component
@Order(60)
@RequiredArgsConstructor
public class LiquidationClock implements TimedWork {
    private static final int ACCOUNTS_AT_ONCE = 250;

    /** The queue is read again after so many, as a more dangerous account may have joined it. */
    private static final int QUEUE_READ_AT_ONCE = 2_000;

    /** A live instance then looks for newly overdue calls again, however long the queue is. */
    private static final Duration LONGEST_RUN = Duration.ofSeconds(30);

    /** How long an instance that cannot reach the venue leaves a liquidation to the others. */
    private static final Duration LEFT_TO_OTHERS = Duration.ofSeconds(15);

    private final Clock clock;
    private final Installation installation;
    private final Transactions transactions;
    private final RulesInForce rules;
    private final MarginCalls calls;
    private final OverdueCalls overdue;
    private final ForcedOrders orders;
    private final LiquidationStore liquidations;
    private final Liquidator liquidator;
    private final MarketAccess market;
    private final PendingCorrections corrections;
    private volatile boolean worthRetrying = true;

    @EventListener({
        PriceChanged.class,
        MarkChanged.class,
        LiquidationPauses.Pause.class,
        NamedPrices.NamedPrice.class,
        Recovery.class
    })
    void somethingChanged() {
        worthRetrying = true;
    }

    /** A payment may end a liquidation, and the customer should not have to wait for that. */
    @EventListener
    void paid(Transfer transfer) {
        if (transfer.direction() == Transfer.Direction.TO_MARGIN
                && !liquidations.runningOf(List.of(transfer.account())).isEmpty()) {
            transactions.afterCommit(() -> liquidator.conclude(transfer.account()));
        }
    }

    @Override
    public boolean oneInstanceAtATime() {
        return false;
    }

    @Override
    public Optional<Instant> nextDue(Instant after) {
        Optional<Instant> retry = liquidations.outlook().flatMap(outlook -> nextRetry(outlook, after));
        return Stream.concat(calls.nextDeadline(after).stream(), retry.stream()).min(Comparator.naturalOrder());
    }

    private Optional<Instant> nextRetry(LiquidationStore.Outlook outlook, Instant after) {
        if (!outlook.firstDueAt().isAfter(after)) {
            return Optional.of(after.plusSeconds(1));
        }
        Duration widening = rules.current()
                .broker(rules.tradingDay())
                .safety()
                .liquidation()
                .widening();
        if (after.isBefore(outlook.lastChange().plus(widening))) {
            return Optional.of(outlook.firstDueAt());
        }
        return worthRetrying || awaitsCorrection(outlook, after)
                ? Optional.of(outlook.allDueAt())
                : market.nextOpening(after);
    }

    private boolean awaitsCorrection(LiquidationStore.Outlook outlook, Instant after) {
        return after.isBefore(outlook.lastChange().plus(PendingCorrections.LONGEST_WAIT))
                && !corrections.waits(liquidations.runningAccounts()).isEmpty();
    }

    @Override
    public void runDue(Instant now) {
        overdue.beginAll(now);
        if (!installation.isLive()) {
            worthRetrying = worthRetrying && liquidations.anyWaitingAt(now);
        }
        Set<AccountId> seen = Set.of();
        Instant end = clock.instant().plus(LONGEST_RUN);
        for (List<AccountId> due = due(); !due.isEmpty() && clock.instant().isBefore(end); due = due()) {
            // One that is still due was locked last time. It is waited for, so that nobody can hold it back.
            List<AccountId> passedOver = due.stream().filter(seen::contains).toList();
            boolean waitForLocks = !passedOver.isEmpty();
            for (List<AccountId> some : Batches.of(waitForLocks ? passedOver : due, ACCOUNTS_AT_ONCE)) {
                if (orders.allowance() > 0) {
                    liquidator.attempt(some, waitForLocks);
                }
            }
            seen = waitForLocks ? Set.of() : Set.copyOf(due);
        }
    }

    /** An instance that cannot reach the venue steps in only when no other is working, to cancel, end and explain. */
    private List<AccountId> due() {
        Instant now = clock.instant();
        if (orders.allowance() == 0) {
            return List.of();
        }
        if (orders.venueIsUp() || !installation.isLive()) {
            return liquidations.due(now, QUEUE_READ_AT_ONCE);
        }
        Instant longAgo = now.minus(LEFT_TO_OTHERS);
        return liquidations.anyAttemptedAfter(longAgo) ? List.of() : liquidations.due(longAgo, QUEUE_READ_AT_ONCE);
    }
}
