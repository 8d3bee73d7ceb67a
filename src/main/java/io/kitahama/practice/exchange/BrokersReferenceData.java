package io.kitahama.practice.exchange;

import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.market.RulesInForce;
import io.kitahama.matching.ReferenceData;
import io.kitahama.orders.ExchangeLimits;
import io.kitahama.rulebook.PriceLimits;
import io.kitahama.rulebook.Rulebook;
import java.time.LocalDate;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** The rules and limits that the broker checks orders by, so that the exchange never rejects a price that passed. */
@Component
record BrokersReferenceData(RulesInForce rules, ExchangeLimits limits) implements ReferenceData {

    @Override
    public Rulebook rulebook() {
        return rules.current();
    }

    @Override
    public Optional<Price> basePrice(Series series, LocalDate tradingDay) {
        return limits.basePrice(series, tradingDay);
    }

    @Override
    public Optional<PriceLimits> priceLimits(Series series, LocalDate tradingDay) {
        return limits.of(series, tradingDay);
    }
}
