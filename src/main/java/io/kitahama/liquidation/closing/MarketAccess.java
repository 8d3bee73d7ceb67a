package io.kitahama.liquidation.closing;

import io.kitahama.core.Effect;
import io.kitahama.core.Message;
import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.limits.Measure;
import io.kitahama.limits.Measures;
import io.kitahama.market.FeedWatch;
import io.kitahama.market.Quote;
import io.kitahama.market.Quotes;
import io.kitahama.market.RulesInForce;
import io.kitahama.orders.PriceBands;
import io.kitahama.orders.Venue;
import io.kitahama.rulebook.Exchange;
import io.kitahama.rulebook.Phase;
import io.kitahama.rulebook.PriceBand;
import io.kitahama.rulebook.Product;
import java.time.Instant;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Component;

/** Whether a forced order could trade now. None is left to wait at the venue, where a pause could not reach it. */
@Component
@RequiredArgsConstructor
public class MarketAccess {
    private final RulesInForce rules;
    private final Measures measures;
    private final ObjectProvider<Venue> venue;
    private final Quotes quotes;
    private final FeedWatch feed;
    private final PriceBands bands;

    /**
     * One series as a forced order would find it.
     *
     * @param obstacle what keeps any order from trading
     * @param quote null if there is none, or the feed is silent
     * @param limits the day's price limits, if it has any
     */
    record Conditions(
            @Nullable Message obstacle,
            @Nullable Quote quote,
            @Nullable PriceBand limits,
            long largestOrder) {
        /** The quote that an order on that side would take. */
        @Nullable
        Price best(Side side) {
            if (quote == null) {
                return null;
            }
            return side == Side.BUY ? quote.ask() : quote.bid();
        }

        /** How much of it there is, if it is within the limit. A feed that gives no sizes shows one contract. */
        long shown(Side side, Price limit) {
            Price best = best(side);
            if (quote == null || best == null || side.isWorse(best, limit)) {
                return 0;
            }
            return Math.max(1, side == Side.BUY ? quote.askSize() : quote.bidSize());
        }
    }

    /** The caller says whether the link counts as up, as that differs between instances. */
    Conditions of(Series series, boolean venueIsUp, Instant now) {
        Optional<Message> obstacle = obstacle(series, venueIsUp, now);
        if (obstacle.isPresent()) {
            return new Conditions(obstacle.get(), null, null, 0);
        }
        return new Conditions(
                null,
                feed.isSilent() ? null : quotes.quote(series).orElse(null),
                bands.band(series, rules.tradingDay()).orElse(null),
                measures.largestOrder(series.product()).orElse(Long.MAX_VALUE));
    }

    private Optional<Message> obstacle(Series series, boolean venueIsUp, Instant now) {
        Product product = rules.current().product(series);
        if (!now.isBefore(product.expiry(series.period()).tradingEnds())) {
            return because("expired", series);
        }
        if (!isInSession(series, now)) {
            return because("closed", series);
        }
        if (!venueIsUp) {
            return because("venueDown", series);
        }
        if (venue.getObject().status(series).halted()) {
            return because("halted", series);
        }
        try {
            measures.requirePermitted(series, Effect.CLOSE, 1);
            return Optional.empty();
        } catch (Refusal forbidden) {
            return Optional.of(forbidden.reason());
        }
    }

    public boolean isInSession(Series series, Instant now) {
        Product product = rules.current().product(series);
        return product.phaseAt(series.period(), now) == Phase.CONTINUOUS
                && product.exchange().takesOrdersAt(now);
    }

    public boolean anyInSession(Instant now) {
        return rules.current().exchanges().stream().anyMatch(exchange -> exchange.phaseAt(now) == Phase.CONTINUOUS);
    }

    /** The next time at which a session opens or an exchange measure ends. */
    public Optional<Instant> nextOpening(Instant after) {
        Stream<Instant> sessions = rules.current().exchanges().stream().map(exchange -> nextOpening(exchange, after));
        return Stream.concat(sessions, measures.announced().stream().map(Measure::endsAt))
                .min(Comparator.naturalOrder());
    }

    private static Instant nextOpening(Exchange exchange, Instant after) {
        Instant at = exchange.nextChange(after).at();
        while (exchange.phaseAt(at) != Phase.CONTINUOUS) {
            at = exchange.nextChange(at).at();
        }
        return at;
    }

    private static Optional<Message> because(String cause, Series series) {
        return Optional.of(Message.of("liquidation.obstacle." + cause, series.toString()));
    }
}
