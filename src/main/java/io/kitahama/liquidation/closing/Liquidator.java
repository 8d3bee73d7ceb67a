package io.kitahama.liquidation.closing;

import io.kitahama.accounts.Accounts;
import io.kitahama.accounts.Liquidating;
import io.kitahama.calls.MarginCall;
import io.kitahama.calls.MarginCalls;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.expiry.Exercises;
import io.kitahama.ledger.Cash;
import io.kitahama.ledger.Ledger;
import io.kitahama.liquidation.running.ForcedClosing;
import io.kitahama.liquidation.running.LiquidationNotices;
import io.kitahama.liquidation.running.LiquidationStore;
import io.kitahama.orders.ForcedOrders;
import io.kitahama.platform.Failures;
import io.kitahama.platform.Transactions;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import lombok.RequiredArgsConstructor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/**
 * Takes many accounts through their liquidations, a round for all of them in each transaction. A round locks the
 * accounts and decides from what is stored, and a forced order reserves its lots, so neither a restart nor a second
 * instance can close a position twice.
 */
@Component
@RequiredArgsConstructor
class Liquidator {
    private static final Logger LOG = LoggerFactory.getLogger(Liquidator.class);
    private static final Duration AFTER_A_FAULT = Duration.ofSeconds(30);

    private final Clock clock;
    private final Transactions transactions;
    private final Ledger ledger;
    private final Accounts accounts;
    private final MarginCalls calls;
    private final ForcedOrders orders;
    private final Exercises exercises;
    private final Attempts attempts;
    private final LiquidationStore liquidations;
    private final LiquidationNotices notices;

    /**
     * Goes as far as the market lets it with those of the accounts that are due, in the order given. Orders leave as
     * each round commits. An account that fails stops no other.
     *
     * @param waitForLocks false to pass over accounts that somebody else has locked, as another instance may have
     */
    void attempt(List<AccountId> inTurn, boolean waitForLocks) {
        try {
            List<AccountId> further = transactions.get(
                    () -> round(inTurn, waitForLocks ? ledger.lock(inTurn) : ledger.lockIfFree(inTurn), true));
            while (!further.isEmpty()) {
                List<AccountId> next = further;
                further = transactions.get(() -> round(next, ledger.lock(next), false));
            }
        } catch (RuntimeException failure) {
            if (Failures.isTemporary(failure)) {
                throw failure;
            }
            recover(inTurn, failure);
        }
    }

    /** Ends the account's liquidation if it is over or called off, and otherwise leaves it to its turn. */
    void conclude(AccountId account) {
        transactions.run(() -> {
            List<Cash> locked = List.of(ledger.lock(account));
            ForcedClosing liquidation = liquidations.runningOf(List.of(account)).get(account);
            if (liquidation != null) {
                var round = new Round();
                attempts.read(locked, true, clock.instant())
                        .apply(liquidation)
                        .conclusion()
                        .ifPresent(move -> round.add(liquidation, move, false));
                round.carryOut();
            }
        });
    }

    private void recover(List<AccountId> inTurn, RuntimeException failure) {
        if (inTurn.size() > 1) {
            inTurn.forEach(account -> attempt(List.of(account), true));
            return;
        }
        AccountId account = inTurn.get(0);
        LOG.error("The liquidation of account {} failed, and will be tried again", account, failure);
        Message why = failure instanceof Refusal refusal ? refusal.reason() : Message.of("liquidation.obstacle.fault");
        liquidations.noteFailure(account, why, clock.instant().plus(AFTER_A_FAULT));
    }

    /** Returns the accounts for which it has asked the venue for something, as another round may get further. */
    private List<AccountId> round(List<AccountId> inTurn, List<Cash> locked, boolean first) {
        Instant now = clock.instant();
        Map<AccountId, ForcedClosing> running =
                liquidations.runningOf(locked.stream().map(Cash::account).toList());
        running.values().removeIf(liquidation -> first && !liquidation.isDueAt(now));
        if (running.isEmpty()) {
            return List.of();
        }
        boolean venueIsUp = orders.venueIsUp();
        Function<ForcedClosing, Attempt> batch = attempts.read(
                locked.stream()
                        .filter(cash -> running.containsKey(cash.account()))
                        .toList(),
                venueIsUp,
                now);
        var round = new Round();
        int allowance = orders.allowance();
        for (AccountId account : inTurn) {
            ForcedClosing liquidation = running.get(account);
            if (liquidation != null && round.requests() < allowance) {
                Attempt attempt = batch.apply(liquidation);
                round.add(liquidation, attempt.decide(), attempt.isPaused());
                if (!venueIsUp) {
                    liquidation.dueAgainSoon(now);
                } else if (first) {
                    liquidation.countAttempt(now);
                }
            }
        }
        round.carryOut();
        return round.asking;
    }

    /** Gathers the accounts' moves, to carry each kind out in one batch. */
    private final class Round {
        private final List<ForcedClosing> changed = new ArrayList<>();
        private final List<AccountId> asking = new ArrayList<>();
        private final Map<Liquidating, List<AccountId>> bars = new EnumMap<>(Liquidating.class);
        private final List<Long> cancels = new ArrayList<>();
        private final List<ForcedOrders.Ticket> tickets = new ArrayList<>();
        private final List<ForcedClosing> finished = new ArrayList<>();
        private final List<MarginCall> liquidated = new ArrayList<>();

        int requests() {
            return cancels.size() + tickets.size();
        }

        void add(ForcedClosing liquidation, Move move, boolean paused) {
            AccountId account = liquidation.account();
            changed.add(liquidation);
            Liquidating running = paused ? Liquidating.PAUSED : Liquidating.YES;
            bars.computeIfAbsent(liquidation.hasEnded() ? Liquidating.NO : running, bar -> new ArrayList<>())
                    .add(account);
            if (move instanceof Move.Cancel cancel) {
                cancels.addAll(cancel.orderIds());
                asking.add(account);
            } else if (move instanceof Move.FreeLots) {
                exercises.cancelAll(account);
                asking.add(account);
            } else if (move instanceof Move.Close close) {
                tickets.addAll(close.tickets());
                asking.add(account);
            } else if (move instanceof Move.Finish finish) {
                finished.add(liquidation);
                liquidated.addAll(finish.calls());
            } else if (move instanceof Move.Stop stop) {
                stop.paidLate().forEach(calls::acceptLatePayment);
            }
        }

        void carryOut() {
            bars.forEach((bar, theirs) -> accounts.setLiquidating(theirs, bar));
            orders.cancel(cancels);
            orders.place(tickets);
            calls.allLiquidated(liquidated);
            notices.finished(finished);
            liquidations.save(changed);
        }
    }
}
