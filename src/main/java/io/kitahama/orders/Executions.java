package io.kitahama.orders;

import io.kitahama.core.Money;
import io.kitahama.platform.Row;
import io.kitahama.platform.Sql;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Fills as rows. A unique key makes sure that none is booked twice. */
@Component
class Executions {
    /**
     * How a fill became known.
     *
     * @param placement the first request of the stay at the venue in which it happened; 0 if that is not known
     * @param venueId the venue's name for it, which the venue may use again
     * @param total the venue's count of the placement's fills with this one
     * @param byHandAt when staff booked it; null once the venue has reported it
     */
    record Source(
            int placement,
            String venueId,
            @Nullable Long total,
            @Nullable Instant byHandAt) {}

    /** A fill with the family whose fee it shares. */
    record Member(long family, Execution fill, Source source) {

        private static Member of(Row row) {
            Execution fill = Execution.of(row);
            var source = new Source(
                    row.integer("placement"),
                    row.optional("venue_id", Row::text).orElse(fill.executionId()),
                    row.optional("venue_total", Row::number).orElse(null),
                    row.optional("by_hand_at", Row::instant).orElse(null));
            return new Member(row.number("family_id"), fill, source);
        }
    }

    private final Sql sql;

    Executions(Sql sql) {
        this.sql = sql;
    }

    /** Oldest first, with those that were undone. */
    List<Execution> of(Order order) {
        return history(order).own();
    }

    FillHistory history(Order order) {
        return histories(List.of(order)).apply(order);
    }

    /** Reads the same for all of these orders at once. */
    Function<Order, FillHistory> histories(List<Order> orders) {
        List<Long> families = orders.stream()
                .filter(order -> order.tally.done() > 0 || order.familyId() != order.id)
                .map(Order::familyId)
                .toList();
        Map<Long, List<Member>> byFamily = new HashMap<>();
        if (!families.isEmpty()) {
            String query = "select * from execution where family_id in (" + Sql.marks(families) + ") order by id";
            sql.list(query, Member::of, families)
                    .forEach(member -> byFamily.computeIfAbsent(member.family(), family -> new ArrayList<>())
                            .add(member));
        }
        return order -> new FillHistory(order, byFamily.getOrDefault(order.familyId(), List.of()));
    }

    void add(List<Member> fills) {
        sql.batch("""
                insert into execution (order_id, execution_id, account_id, series, side, quantity, price, executed_at,
                                       trading_day, fee, family_id, trade_id, given_up,
                                       placement, venue_id, venue_total, by_hand_at)
                values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""", fills, member -> {
            Execution fill = member.fill();
            Source source = member.source();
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
                    fill.tradeId(),
                    fill.givenUp(),
                    source.placement(),
                    source.venueId().equals(fill.executionId()) ? null : source.venueId(),
                    source.total(),
                    source.byHandAt());
        });
    }

    /** The venue has reported a fill that staff had booked. */
    void confirm(Order order, Execution fill, VenueReport.Filled report) {
        change(order, fill, "venue_id = ?, venue_total = ?, by_hand_at = null", report.executionId(), report.total());
    }

    void undo(Order order, Execution fill, String byExecutionId) {
        change(order, fill, "undone_by = ?", byExecutionId);
    }

    void givenUp(Order order, Execution fill) {
        change(order, fill, "given_up = ?", true);
    }

    void rebooked(Order order, Execution fill, long tradeId, Money fee) {
        change(order, fill, "trade_id = ?, fee = ?", tradeId, fee);
    }

    private void change(Order order, Execution fill, String columns, @Nullable Object... values) {
        sql.update(
                "update execution set " + columns + " where family_id = ? and order_id = ? and execution_id = ?",
                Sql.values(values),
                order.familyId(),
                fill.orderId(),
                fill.executionId());
    }
}
