package io.kitahama.monitoring.book;

import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.margin.HouseMultipliers;
import io.kitahama.market.CurrentMarket;
import io.kitahama.market.CurrentPrices;
import io.kitahama.market.Mark;
import io.kitahama.market.Marks;
import io.kitahama.market.RulesInForce;
import io.kitahama.market.Snapshot;
import io.kitahama.risk.Shock;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Map;
import java.util.TreeMap;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/** Gives the monitor the same current prices that buying power uses. */
@Component
@RequiredArgsConstructor
public class LiveMarkets {
    private final Marks marks;
    private final CurrentPrices prices;
    private final RulesInForce rules;
    private final HouseMultipliers multipliers;

    public Snapshot snapshot() {
        return mark().snapshot();
    }

    public LiveMarket now() {
        CurrentMarket market = prices.since(mark());
        Snapshot snapshot = market.snapshot();
        Map<String, Price> levels = new TreeMap<>();
        market.nearestFutures().forEach((underlying, future) -> {
            double move = market.shocks().getOrDefault(underlying, Shock.NONE).move();
            levels.put(underlying, moved(snapshot.prices().priceOf(future), move));
        });
        return new LiveMarket(
                snapshot.risk(),
                market.repricer(),
                rules.current(),
                multipliers.now(),
                levels,
                market.shocks(),
                market::find);
    }

    private Mark mark() {
        return marks.last().orElseThrow(() -> new Refusal("NO_PRICE", "margin.noPrices"));
    }

    private static Price moved(Price settled, double move) {
        BigDecimal level = settled.value();
        int decimals = level.scale() == 0 && level.precision() > 3 ? 0 : 4;
        return new Price(level.multiply(BigDecimal.valueOf(1 + move)).setScale(decimals, RoundingMode.HALF_EVEN));
    }
}
