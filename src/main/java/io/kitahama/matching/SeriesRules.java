package io.kitahama.matching;

import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.rulebook.CircuitBreaker;
import io.kitahama.rulebook.DynamicBreaker;
import io.kitahama.rulebook.Expiry;
import io.kitahama.rulebook.PriceBand;
import io.kitahama.rulebook.PriceLimits;
import io.kitahama.rulebook.Product;
import io.kitahama.rulebook.TickTable;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/** What the rulebook says of one series in one stretch of trading. */
record SeriesRules(ReferenceData data, Product product, Series series, Hours hours) {

    /** Empty for a series that the rulebook does not know, or that has stopped trading. */
    static Optional<SeriesRules> at(ReferenceData data, Series series, Instant now) {
        return data.rulebook()
                .findProduct(series.product())
                .filter(product -> product.isOption() == series.isOption() && product.hasPeriod(series.period()))
                .flatMap(product -> Hours.at(
                                now,
                                product.exchange(),
                                product.expiry(series.period()).tradingEnds())
                        .map(hours -> new SeriesRules(data, product, series, hours)));
    }

    static SeriesRules during(ReferenceData data, Series series, Hours hours) {
        return new SeriesRules(data, data.rulebook().product(series), series, hours);
    }

    LocalDate day() {
        return hours.tradingDay();
    }

    Optional<Price> basePrice() {
        return data.basePrice(series, day());
    }

    Optional<PriceLimits> limits() {
        return data.priceLimits(series, day());
    }

    /** Refuses a limit price that is off the tick, or outside the price limits as they now stand. */
    void check(Price price, BreakerState breaker) {
        TickTable ticks = ticks();
        if (!ticks.isOnTick(price)) {
            throw new Refusal("INVALID_PRICE", "matching.price.tick", price, ticks.tickAt(price));
        }
        Optional<PriceBand> band = limits().map(limits -> breaker.band(limits, day()));
        if (band.isPresent() && !band.get().contains(price)) {
            throw new Refusal(
                    "INVALID_PRICE",
                    "matching.price.limits",
                    price,
                    band.get().lower(),
                    band.get().upper());
        }
    }

    TickTable ticks() {
        return product.ticks(day());
    }

    Optional<DynamicBreaker> dynamicBreaker() {
        return product.dynamicBreaker(day());
    }

    Optional<CircuitBreaker> circuitBreaker(Instant now) {
        return product.exchange()
                .circuitBreaker(LocalDate.ofInstant(now, product.exchange().zone()));
    }

    /** Whether this is the lead month (中心限月), whose price sets off the circuit breaker: the nearest one. */
    boolean isLead() {
        return product.haltsWith().equals(Optional.of(product.code()))
                && product.listedOn(day()).stream()
                        .findFirst()
                        .map(Expiry::period)
                        .equals(Optional.of(series.period()));
    }

    /** The products that halt and widen together with this one, itself included. */
    List<Product> haltingTogether() {
        return data.rulebook().products().stream()
                .filter(other -> other.code().equals(product.code())
                        || (other.haltsWith().isPresent() && other.haltsWith().equals(product.haltsWith())))
                .toList();
    }
}
