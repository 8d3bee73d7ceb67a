package io.kitahama.market;

import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.risk.OptionModel;
import io.kitahama.risk.OptionModels;
import io.kitahama.rulebook.Rulebook;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/**
 * Underlyings and option models as of now, for Greeks and payoffs. Margin never uses them.
 *
 * <p>An index has no quote of its own, so it is taken to have moved since the mark as its nearest future has.
 */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class LiveModels {

    private record Marked(Snapshot snapshot, OptionModels models) {}

    private final Marks marks;
    private final Quotes quotes;
    private final RulesInForce rules;
    private volatile @Nullable Marked marked;

    /** The level now of the index or future that a series is on. A future with no index behind it is its own. */
    public Optional<Price> level(Series series) {
        return marks.last()
                .map(Mark::snapshot)
                .flatMap(snapshot -> snapshot.underlying(series).map(level -> moved(level, move(series, snapshot))))
                .or(() -> lead(series).flatMap(quotes::currentPrice));
    }

    /** The mark's model, moved to the present level and day, at the volatility that the current price implies. */
    public Optional<OptionModel> model(Series option) {
        return marks.last().map(Mark::snapshot).flatMap(snapshot -> {
            long daysPassed = Math.max(0, ChronoUnit.DAYS.between(snapshot.day(), rules.today()));
            return models(snapshot)
                    .find(option)
                    .map(model -> model.scaled(move(option, snapshot)).after((double) daysPassed))
                    .map(model -> implied(model, option));
        });
    }

    /** A price with no time value in it implies nothing, so the mark's volatility then stands. */
    private OptionModel implied(OptionModel model, Series option) {
        double intrinsic = model.after(model.days()).value();
        return quotes.currentPrice(option)
                .map(price -> price.doubleValue())
                .filter(price -> price > intrinsic && model.days() > 0)
                .map(model::impliedBy)
                .orElse(model);
    }

    /** The leading future's current price as a ratio to its settlement price. */
    private double move(Series series, Snapshot snapshot) {
        return lead(series)
                .flatMap(future -> snapshot.settlement(future)
                        .filter(Price::isPositive)
                        .flatMap(settled ->
                                quotes.currentPrice(future).map(now -> now.doubleValue() / settled.doubleValue())))
                .orElse(1.0);
    }

    private Optional<Series> lead(Series series) {
        if (series.isFuture()) {
            return Optional.of(series);
        }
        Rulebook book = rules.current();
        String underlying = book.product(series).underlying();
        return book.underlyingFuture(series)
                .or(() -> book.products().stream()
                        .filter(product ->
                                product.isFuture() && product.underlying().equals(underlying))
                        .flatMap(product -> product.offeredOn(rules.tradingDay()).stream()
                                .map(expiry -> Series.future(product.code(), expiry.period())))
                        .findFirst());
    }

    private static Price moved(Price level, double ratio) {
        BigDecimal exact = level.value().multiply(BigDecimal.valueOf(ratio));
        return new Price(exact.setScale(Math.max(2, level.value().scale()), RoundingMode.HALF_UP));
    }

    private OptionModels models(Snapshot snapshot) {
        Marked known = marked;
        if (known == null || !known.snapshot().equals(snapshot)) {
            known = new Marked(snapshot, OptionModels.of(snapshot.prices(), rules.current()));
            marked = known;
        }
        return known.models();
    }
}
