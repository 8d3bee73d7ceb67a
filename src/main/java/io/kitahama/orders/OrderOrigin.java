package io.kitahama.orders;

import io.kitahama.core.Message;

/** Who gave an order. */
public enum OrderOrigin {
    CUSTOMER,
    /** The firm, for itself (自己). */
    HOUSE,
    /** The firm, to close a customer's position (強制決済). The customer can neither amend nor cancel it. */
    FORCED;

    public Message label() {
        return Message.of("orders.origin." + name());
    }
}
