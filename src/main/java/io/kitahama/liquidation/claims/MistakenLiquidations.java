package io.kitahama.liquidation.claims;

import io.kitahama.calls.CallsCorrected;
import io.kitahama.calls.MarginCall;
import io.kitahama.calls.MarginCalls;
import io.kitahama.core.AccountId;
import io.kitahama.core.Money;
import io.kitahama.expiry.FinalSettlements;
import io.kitahama.ledger.Ledger;
import io.kitahama.liquidation.Liquidation;
import io.kitahama.liquidation.running.LiquidationKeeper;
import io.kitahama.liquidation.running.LiquidationNotices;
import io.kitahama.liquidation.running.LiquidationRepository;
import io.kitahama.margin.MarginsCorrected;
import io.kitahama.market.CalendarFollower;
import io.kitahama.market.CalendarShift;
import io.kitahama.market.RulesInForce;
import io.kitahama.market.SqCorrected;
import java.time.Clock;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import lombok.RequiredArgsConstructor;
import org.springframework.context.event.EventListener;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/**
 * Stops the liquidations that rested on a wrong value, or on a deadline on a day that did not open, and raises a claim
 * for the trades of each.
 */
@Component
@Order(60)
@RequiredArgsConstructor
class MistakenLiquidations implements CalendarFollower {

    private final Clock clock;
    private final RulesInForce rules;
    private final Ledger ledger;
    private final MarginCalls calls;
    private final FinalSettlements settlements;
    private final LiquidationRepository liquidations;
    private final LiquidationKeeper keeper;
    private final ClaimRepository claims;
    private final ClaimStore claimStore;
    private final LiquidationNotices notices;

    /** A liquidation whose call was only lowered goes on. It still gets a claim: the customer might have paid the smaller sum. */
    @EventListener
    void callsCorrected(CallsCorrected corrected) {
        Map<Long, CallsCorrected.Change> changes = corrected.changes().stream()
                .collect(Collectors.toMap(change -> change.call().id(), change -> change));
        List<AccountId> accounts =
                changes.values().stream().map(change -> change.call().account()).toList();
        for (Liquidation liquidation : liquidations.findByAccountInAndOrderedAtNotNull(accounts)) {
            CallsCorrected.Change change = changes.get(liquidation.callId());
            if (change != null) {
                reviewClaim(liquidation, change.call().amount(), change.rightAmount());
            }
        }
        Map<AccountId, List<MarginCall>> open = calls.openOfEach(accounts);
        Instant now = clock.instant();
        keeper.stop(
                accounts,
                running -> running.cause() == Liquidation.Cause.CALL
                        && open.getOrDefault(running.account(), List.of()).stream()
                                .noneMatch(call -> call.isOverdueAt(now)));
    }

    /** An SQ value counts in current prices from its approval, and so can cut an account before any run. */
    @EventListener
    void sqCorrected(SqCorrected sq) {
        reviewWithoutCall(rules.current().dayOpen(sq.date()), accounts -> settlements.gainers(sq, accounts));
    }

    @EventListener
    void marginsCorrected(MarginsCorrected margins) {
        reviewWithoutCall(rules.current().dayClose(margins.tradingDay()), accounts -> margins.betterOff());
    }

    /** The open calls have their new deadlines by now. A call that its liquidation has ended keeps the old one. */
    @Override
    public void follow(CalendarShift shift) {
        if (shift.closed().isEmpty()) {
            return;
        }
        Instant since = shift.closed().get(0).atStartOfDay(shift.after().zone()).toInstant();
        List<Liquidation> early =
                liquidations.findByCauseAndStartedAtGreaterThanEqualOrderById(Liquidation.Cause.CALL, since).stream()
                        .filter(liquidation -> beganTooEarly(liquidation, shift))
                        .toList();
        early.forEach(this::raiseIfOrdered);
        Set<AccountId> accounts =
                early.stream().map(Liquidation::account).collect(Collectors.toCollection(HashSet::new));
        calls.overdueAccounts(shift.now()).forEach(accounts::remove);
        keeper.stop(accounts, running -> running.cause() == Liquidation.Cause.CALL);
    }

    private boolean beganTooEarly(Liquidation liquidation, CalendarShift shift) {
        Instant dueAt = calls.get(liquidation.callId()).dueAt();
        return dueAt.isAfter(liquidation.startedAt())
                || shift.closed().contains(shift.after().date(dueAt));
    }

    /** A loss cut stops, and begins anew if the account is still below its line. What staff began is theirs to call off. */
    private void reviewWithoutCall(Instant since, UnaryOperator<Set<AccountId>> betterOff) {
        List<Liquidation> begun =
                liquidations.findByCauseNotAndStartedAtGreaterThanEqual(Liquidation.Cause.CALL, since);
        Set<AccountId> accounts =
                begun.stream().map(Liquidation::account).collect(Collectors.toCollection(HashSet::new));
        accounts.retainAll(betterOff.apply(accounts));
        ledger.lock(accounts);
        begun.stream()
                .filter(liquidation -> accounts.contains(liquidation.account()))
                .forEach(this::raiseIfOrdered);
        keeper.stop(
                accounts,
                running -> running.cause() == Liquidation.Cause.LOSS_CUT
                        && !running.startedAt().isBefore(since));
    }

    private void reviewClaim(Liquidation liquidation, Money called, Money rightlyCalled) {
        if (rightlyCalled.isLessThan(called)) {
            raise(liquidation);
        }
        claims.findOneById(liquidation.id()).ifPresent(claim -> {
            claim.correctCall(called, rightlyCalled);
            claimStore.release(claim);
        });
    }

    /** A liquidation that has sent no order has no trade to answer for. */
    private void raiseIfOrdered(Liquidation liquidation) {
        if (liquidations.existsByIdAndOrderedAtNotNull(liquidation.id())) {
            raise(liquidation);
        }
    }

    private void raise(Liquidation liquidation) {
        if (claimStore.raise(liquidation, clock.instant())) {
            notices.send(List.of(notices.claimRaised(liquidation)));
        }
    }
}
