package io.kitahama.liquidation;

import io.kitahama.calls.CallsCorrected;
import io.kitahama.calls.MarginCall;
import io.kitahama.calls.MarginCalls;
import io.kitahama.core.AccountId;
import io.kitahama.expiry.FinalSettlements;
import io.kitahama.ledger.Ledger;
import io.kitahama.margin.MarginsCorrected;
import io.kitahama.market.RulesInForce;
import io.kitahama.market.SqCorrected;
import io.kitahama.platform.Sql;
import java.time.Clock;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** After a correction, stops the liquidations that rested on the wrong value, and puts their trades before staff. */
@Component
class MistakenLiquidations {

    private final Sql sql;
    private final Clock clock;
    private final RulesInForce rules;
    private final Ledger ledger;
    private final MarginCalls calls;
    private final FinalSettlements settlements;
    private final Liquidations liquidations;
    private final LiquidationStops stops;
    private final Claims claims;

    MistakenLiquidations(
            Sql sql,
            Clock clock,
            RulesInForce rules,
            Ledger ledger,
            MarginCalls calls,
            FinalSettlements settlements,
            Liquidations liquidations,
            LiquidationStops stops,
            Claims claims) {
        this.sql = sql;
        this.clock = clock;
        this.rules = rules;
        this.ledger = ledger;
        this.calls = calls;
        this.settlements = settlements;
        this.liquidations = liquidations;
        this.stops = stops;
        this.claims = claims;
    }

    /** One whose call was only lowered goes on, as it would have. Its customer might have paid the smaller sum. */
    @EventListener
    void callsCorrected(CallsCorrected corrected) {
        Map<Long, CallsCorrected.Change> changes = corrected.changes().stream()
                .collect(Collectors.toMap(change -> change.call().id(), change -> change));
        List<AccountId> accounts =
                changes.values().stream().map(change -> change.call().account()).toList();
        String query = "select * from liquidation where account_id in (" + Sql.marks(accounts)
                + ") and ordered_at is not null";
        for (Liquidation liquidation : sql.list(query, Liquidation::read, accounts)) {
            CallsCorrected.Change change = changes.get(liquidation.callId());
            if (change != null) {
                claims.review(liquidation, change.call().amount(), change.rightAmount());
            }
        }
        Map<AccountId, List<MarginCall>> open = calls.openOfEach(accounts);
        Instant now = clock.instant();
        stops.stop(liquidations.runningOf(accounts).values().stream()
                .filter(running -> running.cause() == Liquidation.Cause.CALL)
                .filter(running -> open.getOrDefault(running.account(), List.of()).stream()
                        .noneMatch(call -> call.isOverdueAt(now)))
                .toList());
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

    /** A loss cut begins again at two more readings if it is still due. What staff decided is theirs to call off. */
    private void reviewWithoutCall(Instant since, UnaryOperator<Set<AccountId>> betterOff) {
        List<Liquidation> begun = sql.list(
                "select * from liquidation where started_at >= ? and cause <> 'CALL'", Liquidation::read, since);
        Set<AccountId> accounts =
                begun.stream().map(Liquidation::account).collect(Collectors.toCollection(HashSet::new));
        accounts.retainAll(betterOff.apply(accounts));
        ledger.lock(accounts);
        begun.stream()
                .filter(liquidation -> accounts.contains(liquidation.account()))
                .forEach(claims::raiseIfOrdered);
        stops.stop(liquidations.runningOf(accounts).values().stream()
                .filter(running -> running.cause() == Liquidation.Cause.LOSS_CUT
                        && !running.startedAt().isBefore(since))
                .toList());
    }
}
