package io.kitahama.liquidation;

import io.kitahama.core.AccountId;
import io.kitahama.market.CalendarFollower;
import io.kitahama.market.CalendarShift;
import io.kitahama.orders.ClosedDayAlerts;
import io.kitahama.platform.Row;
import io.kitahama.platform.Sql;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** Stops the liquidations that a deadline on a day that did not open has begun, and reports what they have traded. */
@Component
@Order(60)
class ClosedDayLiquidations implements CalendarFollower {

    private record Begun(long id, AccountId account, Instant startedAt, Instant dueAt) {
        static Begun read(Row row) {
            return new Begun(
                    row.number("id"), row.account("account_id"), row.instant("started_at"), row.instant("due_at"));
        }
    }

    private final Sql sql;
    private final Liquidator liquidator;
    private final ClosedDayAlerts alerts;

    ClosedDayLiquidations(Sql sql, Liquidator liquidator, ClosedDayAlerts alerts) {
        this.sql = sql;
        this.liquidator = liquidator;
        this.alerts = alerts;
    }

    /** The open calls have their new deadlines by now. A call that its liquidation has ended keeps the old one. */
    @Override
    public void follow(CalendarShift shift) {
        if (shift.closed().isEmpty()) {
            return;
        }
        LocalDate first = shift.closed().get(0);
        List<Begun> begun = sql.list(
                """
                select liquidation.id, liquidation.account_id, started_at, due_at
                from liquidation join margin_call on margin_call.id = call_id
                where cause = 'CALL' and started_at >= ? order by liquidation.id""", Begun::read, first.atStartOfDay(shift.after().zone()).toInstant());
        for (Begun each : begun) {
            if (each.dueAt().isAfter(each.startedAt())
                    || shift.closed().contains(shift.after().date(each.dueAt()))) {
                liquidator.conclude(each.account());
                alerts.raise(each.id(), first);
            }
        }
    }
}
