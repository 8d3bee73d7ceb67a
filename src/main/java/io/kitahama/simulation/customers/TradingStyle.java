package io.kitahama.simulation.customers;

import io.kitahama.core.Right;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;

/** What kind of position a generated customer opens. */
enum TradingStyle {
    PUT_SELLER(25),
    STRANGLE_SELLER(10),
    SPREAD_SELLER(15),
    FUTURES_TRADER(30),
    OPTION_BUYER(20);

    private static final List<String> FUTURES =
            List.of("NK225MF", "NK225MF", "NK225MF", "NK225MCF", "NK225F", "JN400F");

    /** One order of a new position. */
    record Leg(Series series, Side side, long quantity) {}

    private final int percentOfCustomers;

    TradingStyle(int percentOfCustomers) {
        this.percentOfCustomers = percentOfCustomers;
    }

    static TradingStyle draw(Random random) {
        int percentile = random.nextInt(100);
        for (TradingStyle style : values()) {
            percentile -= style.percentOfCustomers;
            if (percentile < 0) {
                return style;
            }
        }
        throw new IllegalStateException("The shares of the styles add up to less than 100");
    }

    /** In the order of placing; without those that the day's files do not list. */
    List<Leg> legs(QuoteScreen screen, Random random) {
        Stream<Optional<Leg>> legs = switch (this) {
            case PUT_SELLER ->
                Stream.of(option(screen, random.nextInt(2), Right.PUT, random.nextDouble(0.88, 0.99), Side.SELL));
            case STRANGLE_SELLER -> strangle(screen, random.nextInt(2), random.nextDouble(0.04, 0.10));
            case SPREAD_SELLER -> putSpread(screen, random.nextInt(2), random.nextDouble(0.93, 0.99));
            case FUTURES_TRADER -> Stream.of(future(screen, random));
            case OPTION_BUYER -> Stream.of(boughtOption(screen, random));
        };
        return legs.flatMap(Optional::stream).toList();
    }

    private static Stream<Optional<Leg>> strangle(QuoteScreen screen, int month, double width) {
        return Stream.of(
                option(screen, month, Right.PUT, 1 - width, Side.SELL),
                option(screen, month, Right.CALL, 1 + width, Side.SELL));
    }

    /** Buys the protection first. */
    private static Stream<Optional<Leg>> putSpread(QuoteScreen screen, int month, double sold) {
        return Stream.of(
                option(screen, month, Right.PUT, sold - 0.04, Side.BUY),
                option(screen, month, Right.PUT, sold, Side.SELL));
    }

    /** Mostly long, as retail traders are. */
    private static Optional<Leg> future(QuoteScreen screen, Random random) {
        String product = FUTURES.get(random.nextInt(FUTURES.size()));
        Side side = random.nextDouble() < 0.7 ? Side.BUY : Side.SELL;
        long quantity = product.equals("NK225F") ? 1 : random.nextInt(1, 6);
        return screen.future(product, random.nextInt(2)).map(series -> new Leg(series, side, quantity));
    }

    private static Optional<Leg> boughtOption(QuoteScreen screen, Random random) {
        Right right = random.nextBoolean() ? Right.CALL : Right.PUT;
        double distance = random.nextDouble(0, 0.07);
        double strike = right == Right.CALL ? 1 + distance : 1 - distance;
        String product = random.nextInt(3) == 0 ? "NK225MOP" : "NK225OP";
        return screen.option(product, 0, right, strike).map(series -> new Leg(series, Side.BUY, 1));
    }

    private static Optional<Leg> option(QuoteScreen screen, int month, Right right, double shareOfIndex, Side side) {
        return screen.option(month, right, shareOfIndex).map(series -> new Leg(series, side, 1));
    }
}
