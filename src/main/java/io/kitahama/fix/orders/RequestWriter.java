package io.kitahama.fix.orders;

import io.kitahama.fix.Fields;
import io.kitahama.fix.Instruments;
import io.kitahama.fix.orders.RequestStore.Link;
import io.kitahama.orders.VenueRequest;
import io.kitahama.orders.VenueRequest.Capacity;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import quickfix.Message;
import quickfix.field.ClOrdID;
import quickfix.field.HandlInst;
import quickfix.field.OrdType;
import quickfix.field.OrderCapacity;
import quickfix.field.OrderQty;
import quickfix.field.OrigClOrdID;
import quickfix.field.Price;
import quickfix.field.TimeInForce;
import quickfix.fix44.NewOrderSingle;
import quickfix.fix44.OrderCancelReplaceRequest;
import quickfix.fix44.OrderCancelRequest;

/** Writes requests as NewOrderSingle, OrderCancelRequest and OrderCancelReplaceRequest. */
final class RequestWriter {

    private RequestWriter() {}

    static Message write(Link request, @Nullable Link before, Instruments instruments, Instant now) {
        VenueRequest.New terms = request.terms();
        Message message = switch (request.kind()) {
            case NEW -> withExecution(new NewOrderSingle(), terms);
            case REPLACE -> withExecution(new OrderCancelReplaceRequest(), terms);
            case CANCEL -> new OrderCancelRequest();
        };
        message.setString(ClOrdID.FIELD, request.clientId());
        if (before != null) {
            message.setString(OrigClOrdID.FIELD, before.clientId());
        }
        instruments.write(terms.series(), message);
        Fields.setSide(message, terms.side());
        Fields.setQuantity(message, OrderQty.FIELD, terms.quantity());
        Fields.setTime(message, now);
        return message;
    }

    private static Message withExecution(Message message, VenueRequest.New terms) {
        message.setChar(HandlInst.FIELD, HandlInst.AUTOMATED_EXECUTION_ORDER_PRIVATE_NO_BROKER_INTERVENTION);
        message.setChar(OrdType.FIELD, terms.limit() == null ? OrdType.MARKET : OrdType.LIMIT);
        Fields.setPrice(message, Price.FIELD, terms.limit());
        message.setChar(TimeInForce.FIELD, terms.atClose() ? TimeInForce.AT_THE_CLOSE : validity(terms));
        message.setChar(
                OrderCapacity.FIELD,
                terms.capacity() == Capacity.HOUSE ? OrderCapacity.PRINCIPAL : OrderCapacity.AGENCY);
        return message;
    }

    private static char validity(VenueRequest.New terms) {
        return switch (terms.timeInForce()) {
            case FAK -> TimeInForce.IMMEDIATE_OR_CANCEL;
            case FOK -> TimeInForce.FILL_OR_KILL;
            case SESSION -> TimeInForce.DAY;
        };
    }
}
