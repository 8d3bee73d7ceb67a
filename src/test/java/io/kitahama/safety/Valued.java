package io.kitahama.safety;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/**
 * One long contract at some prices.
 *
 * @param losses its risk array, in yen
 */
record Valued(double price, List<Double> losses, double delta) {

    private static final List<Double> DELTA_WEIGHTS = List.of(0.270, 0.217, 0.111, 0.037);

    static Valued future(Listing future, double price) {
        return new Valued(price, array(future, (points, volatility) -> -points), 1);
    }

    static Valued option(Listing option, double price, Black76 today) {
        double value = today.value();
        Black76 tomorrow = today.tomorrow();
        double delta = 0;
        for (int thirds = -3; thirds <= 3; thirds++) {
            double points = option.underlying().priceScan * thirds / 3;
            delta += DELTA_WEIGHTS.get(Math.abs(thirds))
                    * tomorrow.shifted(points, 0).delta();
        }
        List<Double> losses = array(
                option,
                (points, volatility) ->
                        value - tomorrow.shifted(points, volatility).value());
        return new Valued(price, losses, Math.rint(delta * 10_000) / 10_000);
    }

    /** The order of the 16 scenarios does not matter, as long as it is always the same. */
    private static List<Double> array(Listing listing, BiFunction<Double, Double, Double> loss) {
        Underlying scan = listing.underlying();
        long multiplier = listing.contract().multiplier;
        List<Double> losses = new ArrayList<>();
        for (int direction : List.of(1, -1)) {
            for (int thirds = -3; thirds <= 3; thirds++) {
                losses.add(Math.rint(
                        multiplier * loss.apply(scan.priceScan * thirds / 3, direction * scan.volatilityScan)));
            }
            double extreme = loss.apply(direction * scan.priceScan * Underlying.EXTREME_MULTIPLE, 0.0);
            losses.add(Math.rint(multiplier * extreme * Underlying.EXTREME_COVER));
        }
        return losses;
    }
}
