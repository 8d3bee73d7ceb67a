package io.kitahama.margin.valuation;

import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.margin.Commitment;
import io.kitahama.margin.MarginBasis;
import io.kitahama.margin.MultipliersInForce;
import io.kitahama.market.CurrentMarket;
import io.kitahama.market.CurrentPrice;
import io.kitahama.market.Mark;
import io.kitahama.rulebook.Product;
import io.kitahama.rulebook.Rulebook;
import java.time.LocalDate;
import java.util.Set;

/** The rules, prices and multipliers of this moment: what {@link MarginBasis} is to a night. */
public record LiveBasis(
        Rulebook rulebook, LocalDate tradingDay, Mark mark, CurrentMarket market, MultipliersInForce multipliers) {

    public Valuation atTheMark() {
        return Valuation.at(mark.snapshot(), rulebook, multipliers);
    }

    public Valuation atCurrentPrices(Set<Series> series) {
        return Valuation.at(market, series, rulebook, multipliers);
    }

    public Product product(Series series) {
        return rulebook.product(series.product());
    }

    public Money value(Series series, Price price, long quantity) {
        return product(series).value(price, quantity);
    }

    public Money fee(Series series, Price price, long quantity) {
        return product(series).fee(tradingDay, quantity, value(series, price, quantity));
    }

    /** What trading at that price pays the account after the fee; negative for a purchase, and nothing for a future. */
    public Money premium(Commitment trade, Price price) {
        if (trade.series().isFuture()) {
            return Money.ZERO;
        }
        Money value = value(trade.series(), price, trade.quantity());
        return (trade.side() == Side.SELL ? value : value.negated())
                .minus(fee(trade.series(), price, trade.quantity()));
    }

    public boolean hasExpired(Series series) {
        return market.find(series).filter(CurrentPrice::hasExpired).isPresent();
    }

    /** Whether this trading day's nightly run will turn it into cash. */
    public boolean expiresByTheNextMark(Series series) {
        Product product = product(series);
        return product.hasPeriod(series.period())
                && !product.expiry(series.period()).sqDay().isAfter(tradingDay)
                && rulebook.endsInCash(series);
    }
}
