package io.kitahama.orders.fills;

import io.kitahama.core.AccountId;
import io.kitahama.core.Batches;
import io.kitahama.core.Money;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.orders.Execution;
import io.kitahama.orders.ForcedOrders;
import io.kitahama.orders.VenueReport;
import io.kitahama.orders.lifecycle.Order;
import io.kitahama.platform.Bulk;
import io.kitahama.platform.Row;
import io.kitahama.platform.Rows;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Fills as rows. A unique key makes sure that none is booked twice. */
@Repository
@RequiredArgsConstructor
public class ExecutionStore {

    private static final int MOVED_AT_ONCE = 1_000;

    record Flagged(long alertId, Execution fill) {}

    private final JdbcClient jdbc;
    private final Bulk bulk;

    public FillHistory history(Order order) {
        return histories(List.of(order)).apply(order);
    }

    /** Reads the histories of all these orders in one statement, or in none if they cannot have any fills. */
    Function<Order, FillHistory> histories(List<Order> orders) {
        List<Long> families = orders.stream()
                .filter(order -> order.quantities().done() > 0 || order.familyId() != order.id())
                .map(Order::familyId)
                .toList();
        Map<Long, List<StoredFill>> byFamily = families.isEmpty()
                ? Map.of()
                : jdbc
                        .sql("select * from execution where family_id in (:families) order by id")
                        .param("families", families)
                        .query(Rows.of(ExecutionStore::stored))
                        .list()
                        .stream()
                        .collect(Collectors.groupingBy(StoredFill::family));
        return order -> new FillHistory(order, byFamily.getOrDefault(order.familyId(), List.of()));
    }

    public boolean anyStands() {
        return jdbc.sql("select 1 from execution where undone_by is null limit 1")
                .query(Long.class)
                .optional()
                .isPresent();
    }

    /** An account's fills in a series that stand, newest first. */
    List<Execution> recent(AccountId account, Series series, Instant since, int most) {
        return jdbc.sql("""
                select * from execution
                where account_id = :account and series = :series and executed_at >= :since and undone_by is null
                order by executed_at desc, id desc limit :most""")
                .param("account", account)
                .param("series", series)
                .param("since", since)
                .param("most", most)
                .query(Rows.of(ExecutionStore::fill))
                .list();
    }

    /** The fills with an open off-market alert that was raised since then. */
    List<Flagged> offMarket(Instant since) {
        return jdbc.sql("""
                select alert.id as alert_id, execution.* from order_alert alert
                join broker_order on broker_order.id = alert.order_id
                join execution on execution.family_id = coalesce(-liquidation_id, parent_id, broker_order.id)
                    and alert.subject = concat(execution.order_id, ' ', execution.execution_id)
                where alert.reviewed_at is null and alert.kind = 'OFF_MARKET' and alert.raised_at >= :since""")
                .param("since", since)
                .query(Rows.of(row -> new Flagged(row.number("alert_id"), fill(row))))
                .list();
    }

    void add(List<StoredFill> fills) {
        bulk.batch("""
                insert into execution (order_id, execution_id, account_id, series, side, quantity, price, executed_at,
                    trading_day, fee, family_id, trade_id, given_up, placement, venue_id, venue_total, by_hand_at)
                values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""", fills, ExecutionStore::values);
    }

    /** The venue has reported a fill that staff had booked. */
    void confirm(Order order, Execution fill, VenueReport.Filled report) {
        change(order, fill, "venue_id = :venueId, venue_total = :total, by_hand_at = null")
                .param("venueId", report.executionId())
                .param("total", report.total())
                .update();
    }

    void undo(Order order, Execution fill, String byExecutionId) {
        change(order, fill, "undone_by = :by").param("by", byExecutionId).update();
    }

    void givenUp(Order order, Execution fill) {
        change(order, fill, "given_up = true").update();
    }

    void rebooked(Order order, Execution fill, long tradeId, Money fee) {
        change(order, fill, "trade_id = :trade, fee = :fee")
                .param("trade", tradeId)
                .param("fee", fee)
                .update();
    }

    /** A liquidation's fills share a fee as one family, which is its id, negated. */
    public List<ForcedOrders.Fill> forced(long liquidationId) {
        return jdbc.sql("select * from execution where family_id = :family and undone_by is null order by id")
                .param("family", -liquidationId)
                .query(Rows.of(ForcedOrders.Fill.class))
                .list();
    }

    /** Moves the fills from a trading day on to the days of their trades, which are given by trade id. */
    public void redate(LocalDate first, Map<Long, LocalDate> tradeDays) {
        Map<LocalDate, List<Long>> moving = new TreeMap<>();
        jdbc.sql("select id, trade_id, trading_day from execution where trading_day >= :first")
                .param("first", first)
                .query(Rows.each(row -> {
                    LocalDate day = tradeDays.get(row.number("trade_id"));
                    if (day != null && !day.equals(row.date("trading_day"))) {
                        moving.computeIfAbsent(day, any -> new ArrayList<>()).add(row.number("id"));
                    }
                }));
        moving.forEach((day, ids) -> Batches.of(ids, MOVED_AT_ONCE)
                .forEach(some -> jdbc.sql("update execution set trading_day = :day where id in (:ids)")
                        .param("day", day)
                        .param("ids", some)
                        .update()));
    }

    private JdbcClient.StatementSpec change(Order order, Execution fill, String columns) {
        return jdbc.sql("update execution set " + columns
                        + " where family_id = :family and order_id = :order and execution_id = :name")
                .param("family", order.familyId())
                .param("order", fill.orderId())
                .param("name", fill.executionId());
    }

    private static List<@Nullable Object> values(StoredFill stored) {
        Execution fill = stored.fill();
        StoredFill.Source source = stored.source();
        return Bulk.values(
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
                stored.family(),
                fill.tradeId(),
                fill.givenUp(),
                source.placement(),
                source.venueId().equals(fill.executionId()) ? null : source.venueId(),
                source.total(),
                source.byHandAt());
    }

    private static StoredFill stored(Row row) {
        Execution fill = fill(row);
        var source = new StoredFill.Source(
                row.integer("placement"),
                row.optional("venue_id", Row::text).orElse(fill.executionId()),
                row.optional("venue_total", Row::number).orElse(null),
                row.optional("by_hand_at", Row::instant).orElse(null));
        return new StoredFill(row.number("family_id"), fill, source);
    }

    private static Execution fill(Row row) {
        return new Execution(
                row.number("order_id"),
                row.text("execution_id"),
                row.account("account_id"),
                row.series("series"),
                row.constant("side", Side.class),
                row.number("quantity"),
                row.price("price"),
                row.instant("executed_at"),
                row.date("trading_day"),
                row.money("fee"),
                row.number("trade_id"),
                row.optional("undone_by", Row::text).orElse(null),
                row.flag("given_up"));
    }
}
