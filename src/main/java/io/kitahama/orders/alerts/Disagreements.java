package io.kitahama.orders.alerts;

import io.kitahama.core.Message;
import io.kitahama.core.Sha256;
import io.kitahama.orders.Alert;
import io.kitahama.orders.lifecycle.ClientId;
import io.kitahama.orders.lifecycle.Order;
import io.kitahama.platform.StoredJson;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/** Tells staff of each order on which the books and the venue differ, or may. The same finding is told once. */
@Component
@RequiredArgsConstructor
public class Disagreements {

    private final AlertStore alerts;
    private final AlertRepository raised;

    public void count(Order order, ClientId placement, long atVenue, long booked) {
        String key = atVenue > booked ? "orders.differs.moreFilled" : "orders.differs.lessFilled";
        raise(order, placement, Message.of(key, atVenue, booked));
    }

    /** About the order's present placement. */
    public void raise(Order order, Message finding) {
        raise(order, order.placement().name(), finding);
    }

    public void raise(Order order, ClientId placement, Message finding) {
        Message what = Message.of(
                "orders.alert.differs",
                Long.toString(order.id()),
                order.series().toString(),
                finding);
        alerts.raise(Alert.Kind.OUT_OF_STEP, placement + " " + Sha256.hex(StoredJson.write(finding)), order, what);
    }

    /** The venue does not answer about this order, so staff must ask the executing member. */
    public void unanswered(Order order) {
        String key = order.liquidates() ? "orders.alert.unanswered" : "orders.alert.noStatus";
        Message what = Message.of(key, Long.toString(order.id()), order.series().toString());
        alerts.raise(Alert.Kind.UNANSWERED, order.placement().name().toString(), order, what);
    }

    public boolean wentUnanswered(Order order) {
        return raised.existsByKindAndSubject(
                Alert.Kind.UNANSWERED, order.placement().name().toString());
    }
}
