package io.kitahama.orders.lifecycle;

import io.kitahama.core.AccountId;
import io.kitahama.core.NotFound;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.orders.Execution;
import io.kitahama.orders.OrderLists;
import io.kitahama.orders.OrderStatus;
import io.kitahama.platform.Bulk;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.platform.Rows;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Orders as rows, one statement each way for any number of them. */
@Repository
@RequiredArgsConstructor
public class OrderStore {

    private static final String INSERT = "insert into broker_order (%s, %s) values (%s)"
            .formatted(
                    String.join(", ", OrderRows.FIXED),
                    String.join(", ", OrderRows.CHANGING),
                    String.join(", ", Collections.nCopies(OrderRows.FIXED.size() + OrderRows.CHANGING.size(), "?")));
    private static final String UPDATE =
            "update broker_order set " + String.join(" = ?, ", OrderRows.CHANGING) + " = ? where id = ?";

    private static final String UPDATE_MANY = Bulk.upsert("broker_order", OrderRows.FIXED, OrderRows.CHANGING);

    private static final String CANCELLABLE = "status = 'WORKING' and ending is null and origin <> 'FORCED'";

    /** Enough of an order to lock its account. */
    public record Key(long id, AccountId account) {}

    private final JdbcClient jdbc;
    private final Bulk bulk;

    /** Gives them rising ids. */
    public void insertAll(List<Order> orders) {
        List<Long> ids =
                bulk.insertAll(INSERT, orders, order -> Bulk.values(OrderRows.fixed(order), OrderRows.changing(order)));
        for (int place = 0; place < ids.size(); place++) {
            orders.get(place).id = ids.get(place);
        }
    }

    /** Records a stored order as the child of a reverse order. */
    public void link(Order parent, Order child) {
        parent.childId = child.id;
        update(List.of(parent));
    }

    public void update(List<Order> orders) {
        if (orders.size() == 1) {
            bulk.batch(UPDATE, orders, order -> Bulk.values(OrderRows.changing(order), order.id));
        } else {
            bulk.batch(
                    UPDATE_MANY,
                    orders,
                    order -> Bulk.values(order.id, OrderRows.fixed(order), OrderRows.changing(order)));
        }
    }

    public Optional<Order> find(long id) {
        return jdbc.sql("select * from broker_order where id = :id")
                .param("id", id)
                .query(orders())
                .optional();
    }

    public Order get(long id) {
        return find(id).orElseThrow(NotFound::new);
    }

    /** In the order given, under their accounts' locks. The rows are locked too, as the outbox marks them without those. */
    public List<Order> lock(List<Long> ids) {
        Map<Long, Order> found = new HashMap<>();
        jdbc.sql("select * from broker_order where id in (:ids) for update")
                .param("ids", ids)
                .query(orders())
                .list()
                .forEach(order -> found.put(order.id, order));
        return ids.stream().map(id -> Objects.requireNonNull(found.get(id))).toList();
    }

    /** Locks rows that will be read in several rounds. Taking them all at once, by id, rules out a deadlock. */
    public void lockRows(Collection<Long> ids) {
        selectKeys("id in (:ids) for update").param("ids", ids).query(keys()).list();
    }

    public List<Key> keysOf(Collection<Long> ids) {
        return ids.isEmpty()
                ? List.of()
                : selectKeys("id in (:ids)").param("ids", ids).query(keys()).list();
    }

    public Optional<Key> key(long id) {
        return keysOf(List.of(id)).stream().findFirst();
    }

    /** Oldest first. The index is named because, with many accounts, MySQL would read every working order. */
    public List<Order> live(Collection<AccountId> accounts) {
        return jdbc.sql("""
                select * from broker_order use index (broker_order_working)
                where account_id in (:accounts) and status = 'WORKING' order by id""").param("accounts", accounts).query(orders()).list();
    }

    /** The live orders that last beyond an instant, but for those that are forced or being cancelled. Oldest first. */
    public List<Order> lastingBeyond(Instant instant) {
        return jdbc.sql("select * from broker_order where " + CANCELLABLE + " and expires_at > :instant order by id")
                .param("instant", instant)
                .query(orders())
                .list();
    }

    public Page<Order> page(OrderLists.Filter filter, Paging paging) {
        String query = "select * from broker_order where " + having(filter.status())
                + (filter.account() == null ? "" : " and account_id = :account")
                + (filter.series() == null ? "" : " and series = :series")
                + (filter.origin() == null ? "" : " and origin = :origin")
                + (filter.liveOnly() ? " and status = 'WORKING'" : "");
        return paging.page(
                jdbc.sql(query + paging.sql("id"))
                        .paramSource(filter)
                        .query(orders())
                        .list(),
                Order::id);
    }

    public long countPending() {
        return count(having(OrderStatus.PENDING));
    }

    public long countUnfinished() {
        return count("status in ('PENDING', 'WORKING') or unsent = true");
    }

    /** The live orders that are neither forced nor being cancelled already. */
    public List<Key> cancellable(Collection<AccountId> accounts, boolean openingOnly) {
        String effect = openingOnly ? " and coalesce(effect, 'OPEN') = 'OPEN'" : "";
        return inTurn("account_id in (:accounts) and " + CANCELLABLE + effect)
                .param("accounts", accounts)
                .query(keys())
                .list();
    }

    public Optional<Instant> nextDue(Instant after) {
        return jdbc.sql("select due_at from broker_order where due_at > :after order by due_at limit 1")
                .param("after", after)
                .query(Rows.of(Instant.class))
                .optional();
    }

    public List<Key> due(Instant now) {
        return inTurn("due_at <= :now").param("now", now).query(keys()).list();
    }

    /** The orders that were given by a day's close, and go on into the next trading day. */
    public List<Key> carriedOver(Instant close, LocalDate next) {
        return inTurn("""
                status = 'WORKING' and order_condition in ('DATE', 'THROUGH_NIGHT') and stage <> 'AWAITING_PARENT'
                and placed_at <= :close and checked_for <= :next""")
                .param("close", close)
                .param("next", next)
                .query(keys())
                .list();
    }

    public List<Key> unsent() {
        return inTurn("unsent = true").query(keys()).list();
    }

    /** The series in which an order waits for its trigger. */
    public List<Series> watchedSeries() {
        return jdbc.sql("select distinct series from broker_order where status = 'WORKING' and watching = true")
                .query(Rows.of(Series.class))
                .list();
    }

    /** The orders whose trigger a last price meets. Its change is null if there is nothing to measure it from. */
    public List<Key> triggered(Series series, Price last, @Nullable Price change) {
        return inTurn("""
                status = 'WORKING' and series = :series and watching = true and (
                    trigger_basis = 'PRICE' and trigger_direction = 'AT_OR_ABOVE' and trigger_level <= :last
                    or trigger_basis = 'PRICE' and trigger_direction = 'AT_OR_BELOW' and trigger_level >= :last
                    or trigger_basis = 'CHANGE' and trigger_direction = 'AT_OR_ABOVE' and trigger_level <= :change
                    or trigger_basis = 'CHANGE' and trigger_direction = 'AT_OR_BELOW' and trigger_level >= :change)""")
                .param("series", series)
                .param("last", last)
                .param("change", change)
                .query(keys())
                .list();
    }

    /** The account's later orders that have not left either. */
    public List<Key> waitingBehind(Order order) {
        return selectKeys("""
                account_id = :account and status = 'WORKING' and id > :id
                and stage in ('AWAITING_TRIGGER', 'QUEUED', 'VENUE_DOWN')""")
                .param("account", order.account)
                .param("id", order.id)
                .query(keys())
                .list();
    }

    /** Whether a customer's order on that side should have left, and has not. */
    public boolean customerHasUnsent(Series series, Side side) {
        return selectKeys("""
                unsent = true and stage in ('VENUE_DOWN', 'SENDING') and origin <> 'HOUSE'
                and series = :series and side = :side limit 1""")
                .param("series", series)
                .param("side", side)
                .query(keys())
                .optional()
                .isPresent();
    }

    /** Whether a customer's order that could have had this fill was waiting at the time. */
    public boolean customerWasWaitingFor(Execution fill) {
        return selectKeys("""
                status = 'WORKING' and series = :series and side = :side and origin <> 'HOUSE'
                and stage in ('VENUE_DOWN', 'SENDING', 'SENT', 'AT_VENUE') and ending is null and not at_close
                and placed_at <= :at and (price is null or price %s :price) limit 1""".formatted(fill.side() == Side.BUY ? ">=" : "<="))
                .paramSource(fill)
                .query(keys())
                .optional()
                .isPresent();
    }

    /** A pending order is stored as working, and told apart by its stage. */
    private static String having(@Nullable OrderStatus status) {
        if (status == OrderStatus.PENDING || status == OrderStatus.WORKING) {
            String stages = "stage in ('VENUE_DOWN', 'SENDING', 'SENT')";
            return "status = 'WORKING' and " + (status == OrderStatus.PENDING ? stages : "not " + stages);
        }
        return status == null ? "true" : "status = :status";
    }

    /** In the order in which they go to the venue: customers' before the firm's own, then by age. */
    private JdbcClient.StatementSpec inTurn(String condition) {
        return selectKeys(condition + " order by origin = 'HOUSE', id");
    }

    private long count(String condition) {
        return jdbc.sql("select count(*) from broker_order where " + condition)
                .query(Long.class)
                .single();
    }

    private JdbcClient.StatementSpec selectKeys(String condition) {
        return jdbc.sql("select id, account_id from broker_order where " + condition);
    }

    private static RowMapper<Key> keys() {
        return Rows.of(row -> new Key(row.number("id"), row.account("account_id")));
    }

    private static RowMapper<Order> orders() {
        return Rows.of(OrderRows::read);
    }
}
