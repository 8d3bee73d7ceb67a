package io.kitahama.orders;

import io.kitahama.core.Price;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * How an order is to be executed: its kind, prices and conditions.
 *
 * @param price the limit; null for a market order, and for a stop that sends one
 * @param condition null to leave it to the venue's custom, which only an order with a limit may
 * @param validUntil the date of {@link Condition#DATE}
 * @param atClose whether the order is for the closing auction alone (クロージング指定)
 * @param twinPrice the limit that a twin order takes when its trigger is met
 */
public record OrderTerms(
        OrderType type,
        @Nullable Price price,
        @Nullable Condition condition,
        @Nullable LocalDate validUntil,
        boolean atClose,
        @Nullable Trigger trigger,
        @Nullable Price twinPrice) {

    public static OrderTerms market() {
        return new OrderTerms(OrderType.MARKET, null, Condition.FAK, null, false, null, null);
    }

    public static OrderTerms limit(Price price) {
        return new OrderTerms(OrderType.LIMIT, price, null, null, false, null, null);
    }

    public static OrderTerms stop(Trigger trigger) {
        return new OrderTerms(OrderType.STOP, null, Condition.FAK, null, false, trigger, null);
    }

    public static OrderTerms stopLimit(Trigger trigger, Price price) {
        return new OrderTerms(OrderType.STOP, price, null, null, false, trigger, null);
    }

    public static OrderTerms twin(Price price, Trigger trigger, Price twinPrice) {
        return new OrderTerms(OrderType.TWIN, price, null, null, false, trigger, twinPrice);
    }

    public OrderTerms with(@Nullable Condition other) {
        return new OrderTerms(type, price, other, validUntil, atClose, trigger, twinPrice);
    }

    public OrderTerms until(LocalDate date) {
        return new OrderTerms(type, price, Condition.DATE, date, atClose, trigger, twinPrice);
    }

    public OrderTerms atTheClose() {
        return new OrderTerms(type, price, condition, validUntil, true, trigger, twinPrice);
    }
}
