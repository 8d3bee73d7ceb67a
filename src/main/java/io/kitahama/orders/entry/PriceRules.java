package io.kitahama.orders.entry;

import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.limits.Measures;
import io.kitahama.market.RulesInForce;
import io.kitahama.orders.ExchangeLimits;
import io.kitahama.orders.Trigger;
import io.kitahama.orders.VenueStatus;
import io.kitahama.orders.outbox.OrderOutbox;
import io.kitahama.rulebook.PriceBand;
import io.kitahama.rulebook.TickTable;
import java.time.LocalDate;
import java.util.Objects;
import java.util.Optional;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/** Works out the price limits in force, and holds an order's limits and trigger against them and the tick. */
@Component
@RequiredArgsConstructor
public class PriceRules {

    private final RulesInForce rules;
    private final ExchangeLimits exchange;
    private final Measures measures;
    private final OrderOutbox outbox;

    /** The limits in force: as far as the circuit breaker has widened them, and no wider than a measure allows. */
    public Optional<PriceBand> band(Series series, LocalDate tradingDay) {
        Optional<PriceBand> exchanges = exchange.of(series, tradingDay).map(limits -> widened(series, limits.band(0)));
        Optional<PriceBand> imposed = measures.priceLimitWidth(series.product())
                .flatMap(width -> exchange.basePrice(series, tradingDay)
                        .map(base -> ticks(series, tradingDay).band(base, width)));
        return exchanges
                .map(wide -> imposed.map(narrow -> within(wide, narrow)).orElse(wide))
                .or(() -> imposed);
    }

    void checkTrigger(Series series, LocalDate tradingDay, Trigger trigger) {
        if (trigger.basis() == Trigger.Basis.PRICE) {
            checkTick(series, tradingDay, trigger.level());
        } else if (exchange.basePrice(series, tradingDay).isEmpty()) {
            throw new Refusal("INVALID_PRICE", "orders.price.noBase", series.toString());
        }
    }

    private void checkTick(Series series, LocalDate tradingDay, Price price) {
        TickTable ticks = ticks(series, tradingDay);
        if (!price.isPositive()) {
            throw new Refusal("INVALID_PRICE", "orders.price.positive");
        }
        if (!ticks.isOnTick(price)) {
            throw new Refusal(
                    "INVALID_PRICE",
                    "orders.price.tick",
                    price.toString(),
                    ticks.tickAt(price).toString(),
                    ticks.roundDown(price).max(ticks.smallest()).toString(),
                    ticks.roundUp(price).toString());
        }
    }

    public void check(Series series, LocalDate tradingDay, Price price) {
        checkTick(series, tradingDay, price);
        Optional<PriceBand> band = band(series, tradingDay);
        if (band.isPresent() && !band.get().contains(price)) {
            throw new Refusal(
                    "INVALID_PRICE",
                    "orders.price.limits",
                    price.toString(),
                    band.get().lower().toString(),
                    band.get().upper().toString());
        }
    }

    private PriceBand widened(Series series, PriceBand normal) {
        VenueStatus status = outbox.venueStatus(series);
        return new PriceBand(
                Objects.requireNonNullElse(status.lowest(), normal.lower()),
                Objects.requireNonNullElse(status.highest(), normal.upper()));
    }

    private static PriceBand within(PriceBand one, PriceBand other) {
        return new PriceBand(one.lower().max(other.lower()), one.upper().min(other.upper()));
    }

    private TickTable ticks(Series series, LocalDate tradingDay) {
        return rules.current().product(series).ticks(tradingDay);
    }
}
