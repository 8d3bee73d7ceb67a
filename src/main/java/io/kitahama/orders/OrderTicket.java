package io.kitahama.orders;

import io.kitahama.core.Effect;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.positions.LotPart;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An order as somebody gives it (注文伝票).
 *
 * @param effect null to state it after the trade, which only some venues allow
 * @param child makes it a reverse order (リバース注文): how each fill is then to be closed
 * @param lots the lots that a closing order is to take; empty for the usual order
 */
public record OrderTicket(
        Series series,
        Side side,
        @Nullable Effect effect,
        long quantity,
        OrderTerms terms,
        @Nullable OrderTerms child,
        List<LotPart> lots) {

    public OrderTicket {
        lots = List.copyOf(lots);
    }

    public static OrderTicket open(Series series, Side side, long quantity, OrderTerms terms) {
        return new OrderTicket(series, side, Effect.OPEN, quantity, terms, null, List.of());
    }

    public static OrderTicket close(Series series, Side side, long quantity, OrderTerms terms) {
        return new OrderTicket(series, side, Effect.CLOSE, quantity, terms, null, List.of());
    }

    public OrderTicket thenClose(OrderTerms childTerms) {
        return new OrderTicket(series, side, effect, quantity, terms, childTerms, lots);
    }

    public OrderTicket naming(List<LotPart> chosen) {
        return new OrderTicket(series, side, effect, quantity, terms, child, chosen);
    }
}
