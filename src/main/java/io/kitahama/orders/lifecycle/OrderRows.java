package io.kitahama.orders.lifecycle;

import io.kitahama.core.Effect;
import io.kitahama.core.Side;
import io.kitahama.orders.Condition;
import io.kitahama.orders.Ending;
import io.kitahama.orders.OrderOrigin;
import io.kitahama.orders.OrderTerms;
import io.kitahama.orders.OrderType;
import io.kitahama.orders.Stage;
import io.kitahama.orders.Trigger;
import io.kitahama.platform.Row;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An order's columns in {@code broker_order}. They are mapped by hand, as every order and fill pays for it. */
public final class OrderRows {

    static final List<String> FIXED = columns("""
            account_id series side origin placed_at parent_id order_type order_condition valid_until at_close twin_price
            liquidation_id""");
    static final List<String> CHANGING = columns("""
            effect child_id price trigger_basis trigger_direction trigger_level triggered_at watching
            quantity filled voided points worst_limit status stage checked_for expires_at due_at ended_at ending note
            unsent first_request last_request done_before session_end asked_quantity asked_price final_total capped""");

    private OrderRows() {}

    private static List<String> columns(String names) {
        return List.of(names.split("\\s+", -1));
    }

    static List<@Nullable Object> fixed(Order order) {
        return Arrays.<@Nullable Object>asList(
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

    static List<@Nullable Object> changing(Order order) {
        Trigger trigger = order.terms.trigger();
        Placement placement = order.placement;
        Placement.Change change = placement.change();
        return Arrays.<@Nullable Object>asList(
                order.statedEffect,
                order.childId,
                order.terms.price(),
                trigger == null ? null : trigger.basis(),
                trigger == null ? null : trigger.direction(),
                trigger == null ? null : trigger.level(),
                order.triggeredAt,
                order.watchesItsTrigger(),
                order.quantities.ordered(),
                order.quantities.filled(),
                order.quantities.voided(),
                order.quantities.points(),
                order.worstLimit(),
                order.status(),
                order.stage,
                order.checkedFor,
                order.expiresAt,
                order.dueAt,
                order.endedAt,
                order.ending,
                order.note,
                order.placement.unsent,
                placement.firstRequest,
                placement.lastRequest,
                placement.doneBefore,
                placement.sessionEnd,
                change == null ? null : change.quantity(),
                change == null ? null : change.price(),
                placement.finalTotal(),
                order.bound != null && order.bound.capped());
    }

    static Order read(Row row) {
        var order = new Order(
                row.account("account_id"),
                row.series("series"),
                row.constant("side", Side.class),
                row.constant("origin", OrderOrigin.class),
                terms(row),
                new Quantities(
                        row.number("quantity"), row.number("filled"), row.number("voided"), row.decimal("points")),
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
        read(row, order.placement);
        if (order.terms.price() == null) {
            order.bound = row.optional("worst_limit", Row::price)
                    .map(price -> new PriceBound(price, row.flag("capped")))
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

    public static Optional<Trigger> trigger(Row row) {
        return row.optional("trigger_level", Row::price)
                .map(level -> new Trigger(
                        row.constant("trigger_basis", Trigger.Basis.class),
                        row.constant("trigger_direction", Trigger.Direction.class),
                        level));
    }

    private static void read(Row row, Placement placement) {
        placement.firstRequest = row.integer("first_request");
        placement.lastRequest = row.integer("last_request");
        placement.doneBefore = row.number("done_before");
        placement.sessionEnd = row.instant("session_end");
        placement.change = row.optional("asked_quantity", Row::number)
                .map(quantity -> new Placement.Change(
                        quantity, row.optional("asked_price", Row::price).orElse(null)))
                .orElse(null);
        placement.finalTotal = row.optional("final_total", Row::number).orElse(null);
        placement.unsent = row.flag("unsent");
    }
}
