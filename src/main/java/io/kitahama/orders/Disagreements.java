package io.kitahama.orders;

import io.kitahama.core.Message;
import io.kitahama.core.Sha256;
import io.kitahama.platform.StoredJson;
import org.springframework.stereotype.Component;

/** Tells staff of each order on which the books and the venue differ, or may. The same finding is told once. */
@Component
class Disagreements {

    private final TradingAlerts alerts;

    Disagreements(TradingAlerts alerts) {
        this.alerts = alerts;
    }

    void count(Order order, ClientId placement, long atVenue, long booked) {
        String key = atVenue > booked ? "orders.differs.moreFilled" : "orders.differs.lessFilled";
        raise(order, placement, Message.of(key, atVenue, booked));
    }

    void raise(Order order, ClientId placement, Message finding) {
        Message what = Message.of("orders.alert.differs", Long.toString(order.id), order.series.toString(), finding);
        alerts.raise(Alert.Kind.OUT_OF_STEP, placement + " " + Sha256.hex(StoredJson.write(finding)), order, what);
    }

    /** Only the member can say what has become of it. */
    void unanswered(Order order) {
        String key = order.liquidationId != null ? "orders.alert.unanswered" : "orders.alert.noStatus";
        Message what = Message.of(key, Long.toString(order.id), order.series.toString());
        alerts.raise(Alert.Kind.UNANSWERED, order.firstRequest().toString(), order, what);
    }

    boolean wentUnanswered(Order order) {
        return alerts.wasRaised(Alert.Kind.UNANSWERED, order.firstRequest().toString());
    }
}
