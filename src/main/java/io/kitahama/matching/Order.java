package io.kitahama.matching;

import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import org.jspecify.annotations.Nullable;

/**
 * An order (呼値) as the exchange holds it at one moment.
 *
 * @param limit null for a market order
 * @param quantity the total, including what has filled
 * @param arrival its place in time: lower is earlier
 */
public record Order(
        String id,
        Series series,
        Side side,
        @Nullable Price limit,
        long quantity,
        Condition condition,
        boolean atClose,
        Owner owner,
        long filled,
        long arrival) {

    /** What becomes of the part that does not trade at once. */
    public enum Condition {
        FAK,
        FOK,
        SESSION
    }

    /** Whose order it is. At one price they trade in this order, so the firm is never ahead of its customers. */
    public enum Owner {
        CUSTOMER,
        HOUSE,
        MAKER
    }

    /** A customer's limit order for the session. */
    public static Order limit(String id, Series series, Side side, long quantity, Price limit) {
        return new Order(id, series, side, limit, quantity, Condition.SESSION, false, Owner.CUSTOMER, 0, 0);
    }

    /** A customer's market order, to fill and kill. */
    public static Order market(String id, Series series, Side side, long quantity) {
        return new Order(id, series, side, null, quantity, Condition.FAK, false, Owner.CUSTOMER, 0, 0);
    }

    public Order with(Condition other) {
        return new Order(id, series, side, limit, quantity, other, atClose, owner, filled, arrival);
    }

    public Order of(Owner other) {
        return new Order(id, series, side, limit, quantity, condition, atClose, other, filled, arrival);
    }

    public Order forTheClose() {
        return new Order(id, series, side, limit, quantity, condition, true, owner, filled, arrival);
    }

    public long remaining() {
        return quantity - filled;
    }

    public boolean isMakers() {
        return owner == Owner.MAKER;
    }

    Order arrivedAs(long place) {
        return new Order(id, series, side, limit, quantity, condition, atClose, owner, filled, place);
    }

    Order amended(long total, @Nullable Price price) {
        return new Order(id, series, side, price, total, condition, atClose, owner, filled, arrival);
    }
}
