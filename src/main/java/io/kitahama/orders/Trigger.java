package io.kitahama.orders;

import io.kitahama.core.Price;
import java.util.Optional;

/**
 * What sets off a stop or a twin order (トリガー条件).
 *
 * @param level a price, or a signed change in points, as the basis says
 */
public record Trigger(Basis basis, Direction direction, Price level) {

    public enum Basis {
        /** The last price (価格指定). */
        PRICE,
        /** The last price less the previous day's settlement price (前日比指定). */
        CHANGE
    }

    public enum Direction {
        AT_OR_ABOVE,
        AT_OR_BELOW
    }

    public static Trigger atOrAbove(Price price) {
        return new Trigger(Basis.PRICE, Direction.AT_OR_ABOVE, price);
    }

    public static Trigger atOrBelow(Price price) {
        return new Trigger(Basis.PRICE, Direction.AT_OR_BELOW, price);
    }

    /** The previous day's settlement price is what a change is measured from. */
    public boolean isMet(Price last, Optional<Price> previousDay) {
        return price(previousDay)
                .filter(price -> direction == Direction.AT_OR_ABOVE ? !last.isBelow(price) : !last.isAbove(price))
                .isPresent();
    }

    /** The last price at which it is met; unknown for a change with nothing to measure it from. */
    public Optional<Price> price(Optional<Price> previousDay) {
        return basis == Basis.PRICE ? Optional.of(level) : previousDay.map(level::plus);
    }
}
