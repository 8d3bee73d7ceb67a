package io.kitahama.orders;

import io.kitahama.core.Message;

/** Why an order ended before it had filled. */
public enum Ending {
    CANCELLED_BY_CUSTOMER(OrderStatus.CANCELLED),
    CANCELLED_BY_STAFF(OrderStatus.CANCELLED),
    /** The rest of a FAK or FOK order, or the venue's own decision. */
    CANCELLED_BY_VENUE(OrderStatus.CANCELLED),
    MARGIN_CALL(OrderStatus.CANCELLED),
    LIQUIDATION(OrderStatus.CANCELLED),
    /** The lots that it was to close were assigned, exercised or settled. */
    LOTS_GONE(OrderStatus.CANCELLED),
    PARENT_ENDED(OrderStatus.CANCELLED),
    TRADE_BUSTED(OrderStatus.CANCELLED),
    TIME_UP(OrderStatus.EXPIRED),
    SERIES_ENDED(OrderStatus.EXPIRED),
    /** It was lost on its way, and the venue says that it has no such order. */
    NOT_RECEIVED(OrderStatus.EXPIRED),
    /** It failed the checks of a new trading day, or a restriction or measure came before it could leave. */
    FAILED_CHECK(OrderStatus.EXPIRED),
    REJECTED_BY_VENUE(OrderStatus.REJECTED);

    private final OrderStatus status;

    Ending(OrderStatus status) {
        this.status = status;
    }

    /** The status of an order that has ended for this reason. */
    public OrderStatus status() {
        return status;
    }

    public Message words() {
        return Message.of("orders.ending." + name());
    }
}
