package io.kitahama.safety;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Where the markets of a scene really are, whether or not anybody quotes them. */
final class World {

    /** In scan ranges. Any more, and the nightly run would rightly doubt the prices. */
    private static final double LARGEST_DAY = 2;

    private static final double LARGEST_WEEK = 4;

    private final List<Listing> listings;
    private double ranges;
    private double rangesAtTheClose;

    World(Scene scene) {
        listings = scene.listings();
    }

    void move(double by) {
        double low = Math.max(-LARGEST_WEEK, rangesAtTheClose - LARGEST_DAY);
        double high = Math.min(LARGEST_WEEK, rangesAtTheClose + LARGEST_DAY);
        ranges = Math.max(low, Math.min(high, ranges + by));
    }

    double level(Underlying underlying) {
        return underlying.start + ranges * underlying.priceScan;
    }

    /** With few decimals, so that a micro future settles in whole yen. */
    double sq(Underlying underlying) {
        double step = underlying == Underlying.TONA ? 0.001 : 0.1;
        return Math.round(level(underlying) / step) * step;
    }

    List<Listing> tradingOn(LocalDate day) {
        return listings.stream()
                .filter(listing -> !listing.lastTradingDay().isBefore(day))
                .toList();
    }

    List<Listing> expiringOn(LocalDate day) {
        return listings.stream().filter(listing -> listing.sqDay().equals(day)).toList();
    }

    /** The day's settlement prices. */
    Map<Listing, Prices.Settled> close(LocalDate day) {
        rangesAtTheClose = ranges;
        Map<Listing, Prices.Settled> file = new LinkedHashMap<>();
        tradingOn(day).forEach(listing -> file.put(listing, fair(listing, day)));
        return file;
    }

    /** Far months stand at a discount. Volatility rises in a fall, and not as the broker's model would have it. */
    Prices.Settled fair(Listing listing, LocalDate day) {
        Underlying underlying = listing.underlying();
        long days = ChronoUnit.DAYS.between(day, listing.sqDay());
        // As the price file will have it.
        double forward = Broker.points(Broker.price(level(underlying) - underlying.priceScan * days / 2_100));
        if (listing.isFuture()) {
            return new Prices.Settled(listing.contract().onTick(forward), null);
        }
        double volatility = underlying.volatility * (1 + Math.rint(10 * Math.max(0, -ranges)) / 25);
        var model = new Black76(listing.sign(), listing.strike(), forward, volatility, (double) days);
        return new Prices.Settled(listing.contract().onTick(model.value()), model);
    }
}
