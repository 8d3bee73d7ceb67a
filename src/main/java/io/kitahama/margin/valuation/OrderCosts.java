package io.kitahama.margin.valuation;

import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.core.Side;
import io.kitahama.margin.Commitment;
import io.kitahama.market.CurrentPrice;
import io.kitahama.rulebook.PriceBand;
import java.util.function.Function;

/** What working orders may cost the account, each at the worst price at which it may fill. */
public record OrderCosts(LiveBasis basis) {

    /** The premium and fee of an order to buy an option; nothing for any other. */
    public Money premiumHeld(Commitment order) {
        return order.buysOption() ? basis.premium(order, highestPrice(order)).negated() : Money.ZERO;
    }

    /**
     * What buying power holds for the order's price, beside any premium. A future whose limit is no worse than the market's quote needs nothing. A short option needs its whole value as margin already, whatever it is sold for.
     */
    public Money priceHeld(Commitment order) {
        if (order.series().isOption() && (order.opens() || order.side() == Side.BUY)) {
            return Money.ZERO;
        }
        return order.opens()
                ? loss(order, current -> collar(current).nearest(current.facing(order.side())))
                : loss(order);
    }

    /** Against the current price. A closing order counts only past its exit price, and a closing stop only once it fires. */
    public Money loss(Commitment order) {
        if (order.opens()) {
            return loss(order, CurrentPrice::price);
        }
        Price limit = order.limit();
        if (limit == null) {
            return Money.ZERO;
        }
        return basis.market()
                .find(order.series())
                .filter(current ->
                        order.side().isWorse(limit, current.exit(order.side(), basis.rulebook(), basis.tradingDay())))
                .map(current -> lossAt(order, limit, current.price()))
                .orElse(Money.ZERO);
    }

    /** What an opening order's fill would add to equity. A price better than the current one is not counted on. */
    Money equityIfFilled(Commitment order) {
        if (order.series().isFuture()) {
            return loss(order).negated();
        }
        if (order.side() == Side.BUY) {
            return premiumHeld(order).negated();
        }
        Price current = basis.market().of(order.series()).price();
        return basis.premium(order, order.worstLimit().map(current::min).orElse(current));
    }

    /** A market stop that opens buys no lower than its trigger. */
    private Price highestPrice(Commitment buy) {
        return buy.worstLimit().orElseGet(() -> {
            Price current = basis.market().of(buy.series()).price();
            Price expected =
                    buy.stop() != null && buy.opens() ? current.max(buy.stop().trigger()) : current;
            return basis.rulebook().marketOrderHold(buy.series(), basis.tradingDay(), expected);
        });
    }

    /** A stop's limit applies only once the market is at its trigger, so that is what it is measured from. */
    private Money loss(Commitment order, Function<CurrentPrice, Price> fairPrice) {
        Price limit = order.limit();
        Commitment.Stop stop = order.stop();
        Money now = limit == null
                ? Money.ZERO
                : basis.market()
                        .find(order.series())
                        .map(current -> lossAt(order, limit, fairPrice.apply(current)))
                        .orElse(Money.ZERO);
        return stop == null || stop.limit() == null ? now : now.max(lossAt(order, stop.limit(), stop.trigger()));
    }

    private Money lossAt(Commitment order, Price limit, Price fair) {
        return basis.value(order.series(), limit.minus(fair), order.signedQuantity())
                .atLeastZero();
    }

    private PriceBand collar(CurrentPrice current) {
        return basis.rulebook().collar(current.series(), basis.tradingDay(), current.price());
    }
}
