package io.kitahama.api.customer;

import io.kitahama.core.Effect;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.orders.Condition;
import io.kitahama.orders.OrderTerms;
import io.kitahama.orders.OrderTicket;
import io.kitahama.orders.OrderType;
import io.kitahama.orders.Trigger;
import io.kitahama.positions.LotPart;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An {@link OrderTicket} as the API takes it, with its terms at the top level. */
public record OrderForm(
        Series series,
        Side side,
        @Nullable Effect effect,
        long quantity,
        OrderType type,
        @Nullable Price price,
        @Nullable Condition condition,
        @Nullable LocalDate validUntil,
        @Nullable Boolean atClose,
        @Nullable Trigger trigger,
        @Nullable Price twinPrice,
        @Nullable ChildForm child,
        @Nullable List<LotPart> lots) {

    /** The closing child of a reverse order. */
    record ChildForm(
            OrderType type,
            @Nullable Price price,
            @Nullable Condition condition,
            @Nullable Boolean atClose,
            @Nullable Trigger trigger,
            @Nullable Price twinPrice) {

        OrderTerms terms() {
            return new OrderTerms(type, price, condition, null, Boolean.TRUE.equals(atClose), trigger, twinPrice);
        }
    }

    public OrderTicket ticket() {
        return new OrderTicket(
                series,
                side,
                effect,
                quantity,
                new OrderTerms(type, price, condition, validUntil, Boolean.TRUE.equals(atClose), trigger, twinPrice),
                child == null ? null : child.terms(),
                Objects.requireNonNullElse(lots, List.of()));
    }
}
