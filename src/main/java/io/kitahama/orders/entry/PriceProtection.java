package io.kitahama.orders.entry;

import io.kitahama.core.Denomination;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.core.Side;
import io.kitahama.limits.OpeningChecks;
import io.kitahama.margin.Commitment;
import io.kitahama.margin.Exposure;
import io.kitahama.margin.Margins;
import io.kitahama.market.CurrentPrice;
import io.kitahama.market.CurrentPrices;
import io.kitahama.market.FeedWatch;
import io.kitahama.market.Quote;
import io.kitahama.market.Quotes;
import io.kitahama.market.RulesInForce;
import io.kitahama.orders.lifecycle.PriceBound;
import io.kitahama.rulebook.PriceBand;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.rulebook.TickTable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/**
 * Keeps an order from a price that its account could not bear. An opening order may go as far as buying power covers.
 * A closing order may always go a few ticks past the market, so that an account in debt can get out, and beyond that
 * as far as leaves no debt. The account is locked.
 */
@Component
@RequiredArgsConstructor
public class PriceProtection {
    private static final BigDecimal TWO = BigDecimal.valueOf(2);

    private final RulesInForce rules;
    private final CurrentPrices prices;
    private final FeedWatch feed;
    private final PriceRules bands;
    private final Margins margins;
    private final OpeningChecks openingChecks;
    private final Quotes quotes;

    /** Refuses a closing order whose loss the account could not bear. A stop's limit is measured from its trigger. */
    void requireBearable(Commitment closing, Supplier<Exposure> exposure) {
        Price limit = closing.limit();
        if (limit != null) {
            prices.of(closing.series()).ifPresent(current -> requireBearable(closing, limit, current, exposure));
        }
        Commitment.Stop stop = closing.stop();
        if (stop != null && stop.limit() != null) {
            var atTrigger = new CurrentPrice(
                    closing.series(), stop.trigger(), CurrentPrice.Source.QUOTE, Instant.EPOCH, null, null);
            requireBearable(closing, stop.limit(), atTrigger, exposure);
        }
    }

    /** That limit, or else the nearest to it that the account can bear. */
    public Price bearable(Commitment order, Price wanted, Supplier<Exposure> exposure) {
        return prices.of(order.series())
                .map(current -> furthest(order, current, wanted, exposure))
                .orElse(wanted);
    }

    /** How far a market order may go: to the day's price limit if the account can bear that. Empty with no price. */
    public Optional<PriceBound> boundOf(Commitment order, LocalDate tradingDay, Supplier<Exposure> exposure) {
        return prices.of(order.series()).map(current -> {
            Price fair = current.price();
            Side side = order.side();
            Price collar = collar(order, fair).worstFor(side);
            Optional<PriceBand> limits = bands.band(order.series(), tradingDay);
            // Where nothing else would stop it, the collar does.
            Price end =
                    limits.map(band -> side.worse(band.worstFor(side), collar)).orElse(collar);
            Price wanted = order.opens() && order.buysOption() ? end.min(usualHold(order, fair, tradingDay)) : end;
            Price furthest = furthest(order, current, wanted, exposure);
            if (limits.isPresent() && furthest.equals(end)) {
                return new PriceBound(end, false);
            }
            // A price limit only draws the cap in. One that the account cannot reach has the venue refuse the order.
            Optional<PriceBand> passed = limits.filter(band -> band.isPassedBy(side, furthest));
            return new PriceBound(passed.map(band -> band.worstFor(side)).orElse(furthest), true);
        });
    }

    /** An opening buy of an option goes no further than it is held at, unless the best offer lies beyond that. */
    private Price usualHold(Commitment buy, Price fair, LocalDate tradingDay) {
        Rulebook rulebook = rules.current();
        Price held = rulebook.marketOrderHold(buy.series(), tradingDay, fair);
        Price needed = quotes.quote(buy.series())
                .map(Quote::ask)
                .filter(held::isBelow)
                .map(ask -> rulebook.marketOrderHold(buy.series(), tradingDay, ask))
                .orElse(held);
        return ticks(buy).roundDown(needed);
    }

    private void requireBearable(Commitment closing, Price limit, CurrentPrice current, Supplier<Exposure> exposure) {
        Price furthest = furthest(closing, current, limit, exposure);
        if (!furthest.equals(limit)) {
            Denomination currency = rules.denomination();
            throw new Refusal(
                    "INSUFFICIENT_BUYING_POWER",
                    "orders.price.unbearable",
                    limit.toString(),
                    ticks(closing).nearest(current.price()).toString(),
                    currency.format(loss(closing, limit, current.price())),
                    currency.format(bearableLoss(closing, exposure)),
                    furthest.toString());
        }
    }

    /** With a silent feed a future's market may be anywhere within its price limits, and the way out must stay open. */
    private Price alwaysAllowed(Commitment order, CurrentPrice current) {
        Side side = order.side();
        if (order.opens()) {
            TickTable ticks = ticks(order);
            return (side == Side.BUY ? ticks.roundDown(current.price()) : ticks.roundUp(current.price()))
                    .max(ticks.smallest());
        }
        Price exit = current.exit(side, rules.current(), rules.tradingDay());
        if (order.series().isOption() || !feed.isSilent()) {
            return exit;
        }
        return bands.band(order.series(), rules.tradingDay())
                .map(band -> side.worse(band.worstFor(side), exit))
                .orElse(exit);
    }

    /** The price nearest to the one wanted that the account can bear, found by bisection over the ticks. */
    private Price furthest(Commitment order, CurrentPrice current, Price wanted, Supplier<Exposure> exposure) {
        Side side = order.side();
        TickTable ticks = ticks(order);
        Price safe = alwaysAllowed(order, current);
        if (!side.isWorse(wanted, safe)) {
            return wanted;
        }
        Predicate<Price> bears = bears(order, current.price(), exposure);
        if (bears.test(wanted)) {
            return wanted;
        }
        Price tooFar = wanted;
        while (true) {
            Price next = side == Side.BUY ? ticks.above(safe) : ticks.below(safe);
            if (!side.isWorse(tooFar, next)) {
                return safe;
            }
            Price middle = ticks.nearest(new Price(safe.plus(tooFar).value().divide(TWO, 8, RoundingMode.DOWN)));
            Price tried = middle.equals(safe) || middle.equals(tooFar) ? next : middle;
            if (bears.test(tried)) {
                safe = tried;
            } else {
                tooFar = tried;
            }
        }
    }

    private Predicate<Price> bears(Commitment order, Price fair, Supplier<Exposure> exposure) {
        if (order.opens()) {
            Exposure before = exposure.get();
            return price -> openingChecks.affords(before, order.at(price));
        }
        Money bearable = bearableLoss(order, exposure);
        return price -> !bearable.isLessThan(loss(order, price, fair));
    }

    private Money bearableLoss(Commitment closing, Supplier<Exposure> exposure) {
        return margins.bearableLoss(exposure.get().without(closing.holder()));
    }

    private Money loss(Commitment order, Price price, Price fair) {
        return rules.current().product(order.series()).value(price.minus(fair), order.signedQuantity());
    }

    private PriceBand collar(Commitment order, Price fair) {
        return rules.current().collar(order.series(), rules.tradingDay(), fair);
    }

    private TickTable ticks(Commitment order) {
        return rules.current().product(order.series()).ticks(rules.tradingDay());
    }
}
