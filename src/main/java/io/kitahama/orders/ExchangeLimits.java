package io.kitahama.orders;

import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.market.RulesInForce;
import io.kitahama.market.Snapshots;
import io.kitahama.orders.entry.PriceLimitStore;
import io.kitahama.rulebook.PriceLimits;
import io.kitahama.rulebook.Product;
import java.time.LocalDate;
import java.util.Optional;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Service;

/** The exchange's price limits (値幅制限): its own figures where staff have loaded them, else the rulebook's. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class ExchangeLimits {

    private final RulesInForce rules;
    private final Snapshots snapshots;
    private final PriceLimitStore published;

    /** The previous settlement price (基準値段): a day's own file comes only after its close. */
    public Optional<Price> basePrice(Series series, LocalDate tradingDay) {
        return snapshots.latestBy(tradingDay).flatMap(snapshot -> snapshot.settlement(series));
    }

    /** Empty for a product without limits, or a series without a base price. */
    public Optional<PriceLimits> of(Series series, LocalDate tradingDay) {
        Product product = rules.current().product(series);
        return snapshots
                .latestBy(tradingDay)
                .flatMap(snapshot -> snapshot.settlement(series)
                        .flatMap(base -> published
                                .widths(series, base, tradingDay)
                                .map(widths -> new PriceLimits(base, widths, product.ticks(tradingDay)))
                                .or(() -> product.priceLimits(
                                        tradingDay,
                                        base,
                                        snapshot.underlying(series).orElse(base)))));
    }
}
