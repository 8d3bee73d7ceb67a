package io.kitahama.orders;

import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.market.RulesInForce;
import io.kitahama.orders.entry.PriceRules;
import io.kitahama.rulebook.PriceBand;
import java.time.LocalDate;
import java.util.Optional;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Service;

/** The prices that an order may name: on the tick, and within the day's price limits (値幅制限). */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class PriceBands {

    private final PriceRules prices;
    private final RulesInForce rules;

    /** The limits in force: as far as the circuit breaker has widened them, and no wider than a measure allows. */
    public Optional<PriceBand> band(Series series, LocalDate tradingDay) {
        return prices.band(series, tradingDay);
    }

    /** Refuses a price that is off the tick, or outside the limits in force. */
    public void require(Series series, Price price) {
        prices.check(series, rules.tradingDay(), price);
    }
}
