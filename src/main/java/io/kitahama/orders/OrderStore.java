package io.kitahama.orders;

import io.kitahama.core.AccountId;
import io.kitahama.core.Effect;
import io.kitahama.core.Side;
import io.kitahama.platform.Row;
import io.kitahama.platform.Sql;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Orders as rows, one statement each way for any number of them. */
@Component
class OrderStore {

    private static final List<String> FIXED = columns("""
            account_id series side origin placed_at parent_id order_type order_condition valid_until at_close twin_price
            liquidation_id""");
    private static final List<String> CHANGING = columns("""
            effect child_id price trigger_basis trigger_direction trigger_level triggered_at watching
            quantity filled voided points worst_limit status stage checked_for expires_at due_at ended_at ending note
            unsent first_request last_request done_before session_end asked_quantity asked_price final_total capped""");
    private static final String INSERT = "insert into broker_order (%s, %s) values (%s)"
            .formatted(
                    String.join(", ", FIXED),
                    String.join(", ", CHANGING),
                    Sql.marks(Collections.nCopies(FIXED.size() + CHANGING.size(), "")));
    private static final String UPDATE =
            "update broker_order set " + String.join(" = ?, ", CHANGING) + " = ? where id = ?";

    private static final String UPDATE_MANY = Sql.upsert("broker_order", FIXED, CHANGING);

    /** Enough of an order to lock its account. */
    record Key(long id, AccountId account) {}

    private final Sql sql;

    OrderStore(Sql sql) {
        this.sql = sql;
    }

    void insert(Order order) {
        order.id = sql.insert(INSERT, fixed(order), changing(order));
    }

    void insertAll(List<Order> orders) {
        List<Long> ids = sql.insertAll(INSERT, orders, order -> Sql.values(fixed(order), changing(order)));
        for (int place = 0; place < ids.size(); place++) {
            orders.get(place).id = ids.get(place);
        }
    }

    void update(Order order) {
        sql.update(UPDATE, changing(order), order.id);
    }

    void updateAll(List<Order> orders) {
        if (orders.size() == 1) {
            update(orders.get(0));
        } else {
            sql.batch(UPDATE_MANY, orders, order -> Sql.values(order.id, fixed(order), changing(order)));
        }
    }

    Optional<Order> find(long id) {
        return sql.first("select * from broker_order where id = ?", OrderStore::order, id);
    }

    /** In the order given, under their accounts' locks. The rows are locked too, as the outbox marks them without those. */
    List<Order> lock(List<Long> ids) {
        Map<Long, Order> found = new HashMap<>();
        where(among(ids) + " for update", ids).forEach(order -> found.put(order.id, order));
        return ids.stream().map(id -> Objects.requireNonNull(found.get(id))).toList();
    }

    /** Locks rows that will be read in several turns. Taking them all at once, by id, rules out a deadlock. */
    void reserveRows(Collection<Long> ids) {
        keys(among(ids) + " for update", ids);
    }

    List<Key> keysOf(Collection<Long> ids) {
        return ids.isEmpty() ? List.of() : keys(among(ids), ids);
    }

    private static String among(Collection<Long> ids) {
        return "id in (" + Sql.marks(ids) + ")";
    }

    Optional<Key> key(long id) {
        return keys("id = ?", id).stream().findFirst();
    }

    /** The orders that meet an SQL condition. */
    List<Key> keys(String condition, @Nullable Object... arguments) {
        return sql.list(
                "select id, account_id from broker_order where " + condition,
                row -> new Key(row.number("id"), row.account("account_id")),
                arguments);
    }

    /** The same in the order in which they go to the venue: customers' before the firm's own, then by age. */
    List<Key> inTurn(String condition, @Nullable Object... arguments) {
        return keys(condition + " order by origin = 'HOUSE', id", arguments);
    }

    /** The orders that meet an SQL condition, to look at only. */
    List<Order> where(String condition, @Nullable Object... arguments) {
        return sql.list("select * from broker_order where " + condition, OrderStore::order, arguments);
    }

    /** The same for a condition on accounts and status. With many accounts MySQL would read every working order. */
    List<Order> whereWorking(String condition, @Nullable Object... arguments) {
        return sql.list(
                "select * from broker_order use index (broker_order_working) where " + condition,
                OrderStore::order,
                arguments);
    }

    private static List<String> columns(String names) {
        return List.of(names.split("\\s+", -1));
    }

    private static List<@Nullable Object> fixed(Order order) {
        return Sql.values(
                order.account,
                order.series,
                order.side,
                order.origin,
                order.placedAt,
                order.parentId,
                order.terms.type(),
                order.condition(),
                order.terms.validUntil(),
                order.terms.atClose(),
                order.terms.twinPrice(),
                order.liquidationId);
    }

    private static List<@Nullable Object> changing(Order order) {
        Trigger trigger = order.terms.trigger();
        Placement placement = order.placement;
        Placement.Change change = placement.change();
        return Sql.values(
                order.statedEffect,
                order.childId,
                order.terms.price(),
                trigger == null ? null : trigger.basis(),
                trigger == null ? null : trigger.direction(),
                trigger == null ? null : trigger.level(),
                order.triggeredAt,
                order.watchesItsTrigger(),
                order.tally.quantity(),
                order.tally.filled(),
                order.tally.voided(),
                order.tally.points(),
                order.worstLimit(),
                order.status(),
                order.stage,
                order.checkedFor,
                order.expiresAt,
                order.dueAt,
                order.endedAt,
                order.ending,
                order.note,
                order.unsent,
                placement.firstRequest(),
                placement.lastRequest(),
                placement.doneBefore(),
                placement.sessionEnd(),
                change == null ? null : change.quantity(),
                change == null ? null : change.price(),
                placement.finalTotal(),
                order.reach != null && order.reach.capped());
    }

    private static Order order(Row row) {
        var order = new Order(
                row.account("account_id"),
                row.series("series"),
                row.constant("side", Side.class),
                row.constant("origin", OrderOrigin.class),
                terms(row),
                new Tally(row.number("quantity"), row.number("filled"), row.number("voided"), row.decimal("points")),
                row.instant("placed_at"),
                row.date("checked_for"),
                row.instant("expires_at"));
        order.id = row.number("id");
        order.statedEffect =
                row.optional("effect", Row::text).map(Effect::valueOf).orElse(null);
        order.parentId = row.optional("parent_id", Row::number).orElse(null);
        order.childId = row.optional("child_id", Row::number).orElse(null);
        order.liquidationId = row.optional("liquidation_id", Row::number).orElse(null);
        order.stage = row.constant("stage", Stage.class);
        order.placement = placement(row);
        order.unsent = row.flag("unsent");
        if (order.terms.price() == null) {
            order.reach = row.optional("worst_limit", Row::price)
                    .map(price -> new Reach(price, row.flag("capped")))
                    .orElse(null);
        }
        order.dueAt = row.optional("due_at", Row::instant).orElse(null);
        order.triggeredAt = row.optional("triggered_at", Row::instant).orElse(null);
        order.endedAt = row.optional("ended_at", Row::instant).orElse(null);
        order.ending = row.optional("ending", Row::text).map(Ending::valueOf).orElse(null);
        order.note = row.optional("note", Row::message).orElse(null);
        return order;
    }

    private static OrderTerms terms(Row row) {
        return new OrderTerms(
                row.constant("order_type", OrderType.class),
                row.optional("price", Row::price).orElse(null),
                row.constant("order_condition", Condition.class),
                row.optional("valid_until", Row::date).orElse(null),
                row.flag("at_close"),
                trigger(row).orElse(null),
                row.optional("twin_price", Row::price).orElse(null));
    }

    static Optional<Trigger> trigger(Row row) {
        return row.optional("trigger_level", Row::price)
                .map(level -> new Trigger(
                        row.constant("trigger_basis", Trigger.Basis.class),
                        row.constant("trigger_direction", Trigger.Direction.class),
                        level));
    }

    private static Placement placement(Row row) {
        Optional<Placement.Change> change = row.optional("asked_quantity", Row::number)
                .map(quantity -> new Placement.Change(
                        quantity, row.optional("asked_price", Row::price).orElse(null)));
        return new Placement(
                row.integer("first_request"),
                row.integer("last_request"),
                row.number("done_before"),
                row.instant("session_end"),
                change.orElse(null),
                row.optional("final_total", Row::number).orElse(null));
    }
}
