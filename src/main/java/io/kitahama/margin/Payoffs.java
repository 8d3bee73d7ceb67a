package io.kitahama.margin;

import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.market.LiveModels;
import io.kitahama.market.Quotes;
import io.kitahama.market.RulesInForce;
import io.kitahama.positions.Lot;
import io.kitahama.risk.OptionModel;
import io.kitahama.rulebook.PriceBand;
import io.kitahama.rulebook.Product;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/**
 * What lots gain or lose from their own prices, before fees, as their underlying moves (損益図).
 *
 * <p>Volatilities stay as they are. What ends on the first expiry day meets the underlying then; later months keep
 * their distance from it.
 */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class Payoffs {

    private static final int STEPS_EACH_WAY = 20;
    private static final double WIDTH_FOR_FUTURES = 0.1;
    private static final double WIDEST = 0.6;
    private static final double DEVIATIONS = 2.5;
    private static final double BEYOND_STRIKES = 1.3;
    private static final double FEWEST_DAYS = 7;
    private static final double DAYS_IN_A_YEAR = 365;

    /**
     * One underlying's curves, with an amount for each of the levels.
     *
     * @param level where the underlying is now
     * @param expiry the first day on which any of the lots ends
     */
    public record Payoff(
            String underlying,
            Price level,
            LocalDate expiry,
            List<Price> levels,
            List<Money> today,
            List<Money> atExpiry) {}

    /** A lot with a future's price, or an option's forward, as it is now. */
    private record Leg(
            Lot lot,
            Product product,
            LocalDate expiry,
            double forward,
            @Nullable OptionModel model) {

        double gain(double newForward, double daysPassed) {
            double price = model == null
                    ? newForward
                    : model.withForward(newForward).after(daysPassed).value();
            return (price - lot.price().doubleValue()) * lot.signedQuantity() * product.multiplier();
        }
    }

    private final LiveModels models;
    private final Quotes quotes;
    private final RulesInForce rules;

    /** An underlying with a lot that cannot be priced has no curves: a part of them would mislead. */
    public List<Payoff> of(List<Lot> lots) {
        return lots.stream()
                .collect(Collectors.groupingBy(
                        lot -> rules.current().product(lot.series()).underlying(), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .flatMap(held -> payoff(held).stream())
                .toList();
    }

    private Optional<Payoff> payoff(List<Lot> lots) {
        List<Leg> legs = lots.stream()
                .flatMap(lot -> leg(lot).stream())
                .sorted(Comparator.comparing(Leg::expiry))
                .toList();
        if (legs.size() < lots.size()) {
            return Optional.empty();
        }
        Leg first = legs.get(0);
        return models.level(first.lot().series()).map(level -> {
            List<Price> levels = levels(level, legs);
            return new Payoff(
                    first.product().underlying(),
                    level,
                    first.expiry(),
                    levels,
                    levels.stream().map(at -> gain(legs, level, at, null)).toList(),
                    levels.stream()
                            .map(at -> gain(legs, level, at, first.expiry()))
                            .toList());
        });
    }

    private Optional<Leg> leg(Lot lot) {
        Product product = rules.current().product(lot.series());
        LocalDate expiry = rules.current().expiry(lot.series()).sqDay();
        return lot.series().isFuture()
                ? quotes.currentPrice(lot.series())
                        .map(price -> new Leg(lot, product, expiry, price.doubleValue(), null))
                : models.model(lot.series()).map(model -> new Leg(lot, product, expiry, model.forward(), model));
    }

    /** On an expiry day, or today if it is null. */
    private Money gain(List<Leg> legs, Price now, Price at, @Nullable LocalDate day) {
        double move = at.minus(now).doubleValue();
        double days = day == null ? 0 : (double) Math.max(0, ChronoUnit.DAYS.between(rules.today(), day));
        double total = legs.stream()
                .mapToDouble(leg -> leg.expiry().equals(day)
                        ? leg.gain(at.doubleValue(), Double.MAX_VALUE)
                        : leg.gain(leg.forward() + move, days))
                .sum();
        return rules.denomination().round(BigDecimal.valueOf(total), RoundingMode.HALF_UP);
    }

    /** Round levels on both sides of the present one, and every strike among them, where the curve bends. */
    private static List<Price> levels(Price level, List<Leg> legs) {
        double centre = level.doubleValue();
        double width = legs.stream()
                .map(Leg::model)
                .filter(Objects::nonNull)
                .mapToDouble(model -> Math.max(likelyMove(model), BEYOND_STRIKES * Math.abs(model.strike() - centre)))
                .max()
                .orElse(WIDTH_FOR_FUTURES * centre);
        var step = new BigDecimal(
                Math.min(width, WIDEST * centre) / STEPS_EACH_WAY, new MathContext(1, RoundingMode.HALF_UP));
        long middle = Math.round(centre / step.doubleValue());
        TreeSet<Price> levels = IntStream.rangeClosed(-STEPS_EACH_WAY, STEPS_EACH_WAY)
                .mapToObj(offset -> new Price(step.multiply(BigDecimal.valueOf(middle + offset))))
                .filter(Price::isPositive)
                .collect(Collectors.toCollection(TreeSet::new));
        var shown = new PriceBand(levels.first(), levels.last());
        legs.stream()
                .map(leg -> leg.lot().series())
                .filter(series -> series.isOption() && shown.contains(series.strike()))
                .forEach(option -> levels.add(option.strike()));
        return List.copyOf(levels);
    }

    private static double likelyMove(OptionModel model) {
        double years = Math.max(FEWEST_DAYS, model.days()) / DAYS_IN_A_YEAR;
        return DEVIATIONS * model.forward() * Math.max(model.volatility(), 1e-4) * Math.sqrt(years);
    }
}
