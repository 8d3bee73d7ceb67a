package io.kitahama.orders;

import io.kitahama.core.Money;
import io.kitahama.platform.Row;
import io.kitahama.platform.Sql;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.springframework.stereotype.Component;

/** Fills as rows. A unique key makes sure that none is booked twice. */
@Component
class Executions {
    /** A fill with the family whose fee it shares. */
    record Member(long family, Execution fill) {
        private static Member of(Row row) {
            return new Member(row.number("family_id"), Execution.of(row));
        }
    }

    private final Sql sql;

    Executions(Sql sql) {
        this.sql = sql;
    }

    /** Oldest first, with those that were undone. */
    List<Execution> of(Order order) {
        return sharingFee(order).stream()
                .filter(execution -> execution.orderId() == order.id)
                .toList();
    }

    /** The order's own, and those of its family in the same series and on the same side. */
    List<Execution> sharingFee(Order order) {
        return sharingFee(List.of(order)).apply(order);
    }

    /** Reads the same for all of these orders at once. */
    Function<Order, List<Execution>> sharingFee(List<Order> orders) {
        List<Long> families = orders.stream()
                .filter(order -> order.tally.done() > 0 || order.familyId() != order.id)
                .map(Order::familyId)
                .toList();
        Map<Long, List<Execution>> byFamily = new HashMap<>();
        if (!families.isEmpty()) {
            String query = "select * from execution where family_id in (" + Sql.marks(families) + ") order by id";
            sql.list(query, Member::of, families)
                    .forEach(member -> byFamily.computeIfAbsent(member.family(), family -> new ArrayList<>())
                            .add(member.fill()));
        }
        return order -> byFamily.getOrDefault(order.familyId(), List.of()).stream()
                .filter(fill -> fill.side() == order.side && fill.series().equals(order.series))
                .toList();
    }

    void add(List<Member> fills) {
        sql.batch("""
                insert into execution (order_id, execution_id, account_id, series, side, quantity, price, executed_at,
                                       trading_day, fee, family_id, trade_id)
                values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""", fills, member -> {
            Execution fill = member.fill();
            return Sql.values(
                    fill.orderId(),
                    fill.executionId(),
                    fill.account(),
                    fill.series(),
                    fill.side(),
                    fill.quantity(),
                    fill.price(),
                    fill.at(),
                    fill.tradingDay(),
                    fill.fee(),
                    member.family(),
                    fill.tradeId());
        });
    }

    void undo(Order order, Execution fill, String byExecutionId) {
        sql.update(
                "update execution set undone_by = ? where family_id = ? and trade_id = ?",
                byExecutionId,
                order.familyId(),
                fill.tradeId());
    }

    void rebooked(Order order, Execution fill, long tradeId, Money fee) {
        sql.update(
                "update execution set trade_id = ?, fee = ? where family_id = ? and trade_id = ?",
                tradeId,
                fee,
                order.familyId(),
                fill.tradeId());
    }
}
