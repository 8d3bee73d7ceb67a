package io.kitahama.core;

/** The side of an order or trade (売買). */
public enum Side {
    BUY,
    SELL;

    public Side opposite() {
        return this == BUY ? SELL : BUY;
    }

    /** The position that a trade on this side opens. */
    public PositionSide opens() {
        return this == BUY ? PositionSide.LONG : PositionSide.SHORT;
    }

    /** The position that a trade on this side closes. */
    public PositionSide closes() {
        return opposite().opens();
    }

    /** Whether this side would rather trade at the other price: a lower one for a buyer, a higher for a seller. */
    public boolean isWorse(Price price, Price other) {
        return this == BUY ? price.isAbove(other) : price.isBelow(other);
    }

    public Price worse(Price one, Price other) {
        return isWorse(one, other) ? one : other;
    }
}
