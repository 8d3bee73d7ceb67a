package io.kitahama.fix;

import io.kitahama.orders.VenueRequest;
import io.kitahama.orders.VenueRequest.Capacity;
import quickfix.FieldNotFound;
import quickfix.IncorrectTagValue;
import quickfix.Message;
import quickfix.field.ClOrdID;
import quickfix.field.OrdType;
import quickfix.field.OrderCapacity;
import quickfix.field.OrderQty;
import quickfix.field.Price;
import quickfix.field.TimeInForce;

/** Reads a broker's requests, for the exchange's end of a session. */
public final class RequestMessages {

    private RequestMessages() {}

    /** The terms of a NewOrderSingle or an OrderCancelReplaceRequest. */
    public static VenueRequest.New terms(Message message, Instruments instruments)
            throws FieldNotFound, IncorrectTagValue {
        char type = message.getChar(OrdType.FIELD);
        if (type != OrdType.MARKET && type != OrdType.LIMIT) {
            throw new IncorrectTagValue(OrdType.FIELD);
        }
        char validity = message.isSetField(TimeInForce.FIELD) ? message.getChar(TimeInForce.FIELD) : TimeInForce.DAY;
        boolean house = message.isSetField(OrderCapacity.FIELD)
                && message.getChar(OrderCapacity.FIELD) == OrderCapacity.PRINCIPAL;
        return new VenueRequest.New(
                message.getString(ClOrdID.FIELD),
                instruments.read(message),
                Fields.side(message),
                Fields.quantity(message, OrderQty.FIELD),
                type == OrdType.LIMIT ? Fields.price(message, Price.FIELD) : null,
                switch (validity) {
                    case TimeInForce.DAY -> VenueRequest.TimeInForce.SESSION;
                    case TimeInForce.IMMEDIATE_OR_CANCEL, TimeInForce.AT_THE_CLOSE -> VenueRequest.TimeInForce.FAK;
                    case TimeInForce.FILL_OR_KILL -> VenueRequest.TimeInForce.FOK;
                    default -> throw new IncorrectTagValue(TimeInForce.FIELD);
                },
                validity == TimeInForce.AT_THE_CLOSE,
                house ? Capacity.HOUSE : Capacity.CUSTOMER);
    }
}
