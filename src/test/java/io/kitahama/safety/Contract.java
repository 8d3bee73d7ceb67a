package io.kitahama.safety;

/** The products' terms, copied from the published rules and not read from the rulebook. */
enum Contract {
    NK225F(Underlying.NK225, 1_000, 1, 10),
    NK225MF(Underlying.NK225, 100, 0.1, 5),
    NK225MCF(Underlying.NK225, 10, 0.01, 5),
    NK225OP(Underlying.NK225, 1_000, 1, 1),
    NK225MOP(Underlying.NK225, 100, 0.1, 1),
    JN400F(Underlying.JN400, 100, 1, 5),
    GOLDF(Underlying.GOLD, 1_000, 10, 1),
    GOLDOP(Underlying.GOLD, 100, 1, 1),
    TONAF(Underlying.TONA, 250_000, 1, 0.001),
    TONAOP(Underlying.TONA, 250_000, 1, 0.001);

    final Underlying underlying;
    final long multiplier;
    final double deltaScaling;
    final double smallestTick;

    Contract(Underlying underlying, long multiplier, double deltaScaling, double smallestTick) {
        this.underlying = underlying;
        this.multiplier = multiplier;
        this.deltaScaling = deltaScaling;
        this.smallestTick = smallestTick;
    }

    double tickAt(double price) {
        boolean nikkeiOption = this == NK225OP || this == NK225MOP;
        return nikkeiOption && price > 100 ? 5 : smallestTick;
    }

    /** The nearest price that can trade. */
    double onTick(double price) {
        double tick = tickAt(price);
        return Math.max(smallestTick, Math.round(price / tick) * tick);
    }

    long yen(double price, long quantity) {
        return Math.round(price * multiplier * quantity);
    }

    /** On one order's fills of one trading day. */
    long fee(long quantity, long value) {
        if (quantity == 0) {
            return 0;
        }
        return switch (this) {
            case NK225F -> 275 * quantity;
            case NK225MF -> 38 * quantity;
            case NK225MCF -> 165 * quantity / 10;
            case JN400F -> 55 * quantity;
            case NK225OP -> Math.max(198, value * 198 / 100_000);
            case NK225MOP -> Math.max(22, value * 22 / 10_000);
            case GOLDF -> 0;
            case GOLDOP -> 110 * quantity;
            case TONAF, TONAOP -> 330 * quantity;
        };
    }

    long feeAt(double price, long quantity) {
        return fee(Math.abs(quantity), yen(price, Math.abs(quantity)));
    }
}
