package io.kitahama.orders.routing;

import io.kitahama.core.Message;
import io.kitahama.core.Price;
import io.kitahama.notices.NewNotice;
import io.kitahama.notices.Notices;
import io.kitahama.orders.Ending;
import io.kitahama.orders.Execution;
import io.kitahama.orders.OrderOrigin;
import io.kitahama.orders.lifecycle.Order;
import io.kitahama.orders.lifecycle.OrderViews;
import io.kitahama.rulebook.PriceBand;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/** Tells a customer what has happened to an order without their asking. A forced order's account is told as a whole. */
@Component
@RequiredArgsConstructor
public class OrderNotices {
    private final Notices notices;

    /** Nothing is sent for an order that has filled, or that the customer cancelled. */
    void ended(List<Order> orders) {
        notices.sendAll(orders.stream()
                .filter(order -> order.ending() != null && order.ending() != Ending.CANCELLED_BY_CUSTOMER)
                .flatMap(order -> notice(order, "ORDER_ENDED", "", ending(order)).stream())
                .toList());
    }

    private static Message ending(Order order) {
        return Message.of(
                "orders.notice.ended", order.quantities().filled(), Objects.requireNonNull(OrderViews.reason(order)));
    }

    void targetSuspended(Order twin, LocalDate tradingDay, PriceBand limits) {
        Message what = Message.of(
                "orders.notice.suspended",
                String.valueOf(twin.limit()),
                tradingDay.toString(),
                limits.lower().toString(),
                limits.upper().toString());
        send(twin, "ORDER_TARGET_SUSPENDED", ":" + tradingDay, what);
    }

    void targetRejected(Order twin, Message reason) {
        Message what = Message.of("orders.notice.targetRejected", String.valueOf(twin.limit()), reason);
        send(twin, "ORDER_TARGET_SUSPENDED", ":" + twin.placement().lastRequest(), what);
    }

    void limitDrawnIn(Order closing, Price was, Price now) {
        send(
                closing,
                "ORDER_LIMIT_CHANGED",
                ":" + now,
                Message.of("orders.notice.drawnIn", was.toString(), now.toString()));
    }

    /** The customer believes that the order has ended, so must be told of its fill. */
    public void filledAfterItsEnd(Order order, Execution fill) {
        Message what = Message.of(
                "orders.notice.filledLate", fill.quantity(), fill.price().toString());
        send(order, "ORDER_FILLED_LATE", ":" + fill.tradeId(), what);
    }

    /** The venue has changed its terms by itself. */
    public void restated(Order order, Message terms) {
        String occasion = ":" + order.quantity() + ":" + order.limit();
        send(order, "ORDER_RESTATED", occasion, Message.of("orders.notice.restated", terms));
    }

    private void send(Order order, String kind, String occasion, Message what) {
        notice(order, kind, occasion, what).ifPresent(notices::send);
    }

    private static Optional<NewNotice> notice(Order order, String kind, String occasion, Message what) {
        if (order.origin() != OrderOrigin.CUSTOMER) {
            return Optional.empty();
        }
        String id = Long.toString(order.id());
        Message body = Message.of(
                "orders.notice." + order.side(),
                id,
                order.quantity(),
                order.series().toString(),
                what);
        return Optional.of(new NewNotice(
                order.account(), kind, kind + ":" + id + occasion, Message.of("orders.notice." + kind, id), body));
    }
}
