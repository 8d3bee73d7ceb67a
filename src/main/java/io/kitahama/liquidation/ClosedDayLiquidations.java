package io.kitahama.liquidation;

import io.kitahama.calls.MarginCalls;
import io.kitahama.core.AccountId;
import io.kitahama.market.CalendarFollower;
import io.kitahama.market.CalendarShift;
import io.kitahama.platform.Sql;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** Stops the liquidations that a deadline on a day that did not open has begun, and puts their trades before staff. */
@Component
@Order(60)
class ClosedDayLiquidations implements CalendarFollower {

    private final Sql sql;
    private final MarginCalls calls;
    private final Liquidations liquidations;
    private final LiquidationStops stops;
    private final Claims claims;

    ClosedDayLiquidations(
            Sql sql, MarginCalls calls, Liquidations liquidations, LiquidationStops stops, Claims claims) {
        this.sql = sql;
        this.calls = calls;
        this.liquidations = liquidations;
        this.stops = stops;
        this.claims = claims;
    }

    /** The open calls have their new deadlines by now. A call that its liquidation has ended keeps the old one. */
    @Override
    public void follow(CalendarShift shift) {
        if (shift.closed().isEmpty()) {
            return;
        }
        Instant since = shift.closed().get(0).atStartOfDay(shift.after().zone()).toInstant();
        String query = "select * from liquidation where cause = 'CALL' and started_at >= ? order by id";
        List<Liquidation> early = sql.list(query, Liquidation::read, since).stream()
                .filter(liquidation -> beganTooEarly(liquidation, shift))
                .toList();
        early.forEach(claims::raiseIfOrdered);
        Set<AccountId> accounts =
                early.stream().map(Liquidation::account).collect(Collectors.toCollection(HashSet::new));
        calls.overdueAccounts(shift.now()).forEach(accounts::remove);
        stops.stop(liquidations.runningOf(accounts).values().stream()
                .filter(running -> running.cause() == Liquidation.Cause.CALL)
                .toList());
    }

    private boolean beganTooEarly(Liquidation liquidation, CalendarShift shift) {
        Instant dueAt = calls.get(liquidation.callId()).dueAt();
        return dueAt.isAfter(liquidation.startedAt())
                || shift.closed().contains(shift.after().date(dueAt));
    }
}
