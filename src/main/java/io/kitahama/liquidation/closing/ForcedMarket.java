package io.kitahama.liquidation.closing;

import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.liquidation.NamedPrices;
import io.kitahama.liquidation.Prospect;
import io.kitahama.liquidation.running.Exit;
import io.kitahama.liquidation.running.ForcedClosing;
import io.kitahama.margin.Appraiser;
import io.kitahama.market.CurrentMarket;
import io.kitahama.market.CurrentPrice;
import io.kitahama.positions.Position;
import io.kitahama.rulebook.Expiry;
import io.kitahama.rulebook.LiquidationRules;
import io.kitahama.rulebook.PriceBand;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.rulebook.SafetyRules;
import io.kitahama.rulebook.TickTable;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The market as one batch of accounts meets it. What earlier accounts have ordered is no longer there for later ones. */
final class ForcedMarket {
    /**
     * The way out of one position.
     *
     * @param mayTry whether an order could be sent at all
     * @param wantsPrice whether nothing but its price is in the way
     * @param blind whether there is no quote to go by
     * @param shown what is left of the best quote, if that is within the limit
     */
    record WayOut(Position position, Prospect prospect, boolean mayTry, boolean wantsPrice, boolean blind, long shown) {
        boolean hasTaker() {
            return prospect.obstacle() == null;
        }
    }

    /** What staff have named a price for. Without an account it is for all. */
    private record Named(Exit exit, @Nullable AccountId account) {}

    private final Rulebook rulebook;
    private final LocalDate day;
    private final Instant now;
    private final Appraiser appraiser;
    private final CurrentMarket prices;
    private final Map<Named, Price> named = new HashMap<>();
    private final Function<Series, MarketAccess.Conditions> access;
    private final Map<Series, MarketAccess.Conditions> conditions = new HashMap<>();
    private final Map<Exit, Long> ordered = new HashMap<>();

    ForcedMarket(
            Rulebook rulebook,
            Instant now,
            Appraiser appraiser,
            List<NamedPrices.NamedPrice> namedOldestFirst,
            Function<Series, MarketAccess.Conditions> access) {
        this.rulebook = rulebook;
        this.day = rulebook.tradingDay(now);
        this.now = now;
        this.appraiser = appraiser;
        this.prices = appraiser.market();
        this.access = access;
        namedOldestFirst.forEach(each ->
                named.put(new Named(new Exit(each.series(), each.side()), each.account()), each.price()));
    }

    Rulebook rulebook() {
        return rulebook;
    }

    Instant now() {
        return now;
    }

    Appraiser appraiser() {
        return appraiser;
    }

    LiquidationRules rules() {
        return rulebook.broker(day).safety().liquidation();
    }

    boolean isOpen(Series series) {
        return conditionsOf(series).obstacle() == null;
    }

    long largestOrder(Series series) {
        return conditionsOf(series).largestOrder();
    }

    /** Leaves out the positions whose SQ value is approved, which are as good as cash. */
    List<Position> withoutCash(List<Position> positions) {
        return positions.stream()
                .filter(position -> prices.find(position.series())
                        .filter(CurrentPrice::hasExpired)
                        .isEmpty())
                .toList();
    }

    /** Once its SQ is fixed a position no longer moves with the market, though it is held until that night's run. */
    boolean isAtRisk(Series series) {
        Expiry expiry = rulebook.expiry(series);
        return now.isBefore(expiry.tradingEnds()) || now.isBefore(rulebook.dayOpen(expiry.sqDay()));
    }

    List<WayOut> waysOut(ForcedClosing liquidation, List<Position> positions) {
        return positions.stream()
                .map(position -> wayOut(liquidation.account(), position, liquidation.widenedFor(now)))
                .toList();
    }

    private WayOut wayOut(AccountId account, Position position, Duration widenedFor) {
        Exit exit = Exit.of(position);
        MarketAccess.Conditions market = conditionsOf(exit.series());
        Optional<Price> namedPrice = namedPrice(account, exit);
        Price limit = Stream.concat(namedPrice.stream(), collar(exit, widenedFor).stream())
                .reduce(exit.side()::worse)
                .flatMap(wanted -> withinLimits(wanted, exit.side(), market.limits()))
                .orElse(null);
        long shown = limit == null ? 0 : market.shown(exit.side(), limit);
        boolean free = market.obstacle() == null && position.closable() > 0;
        // Staff who name a price know more of the market's depth than its best quote shows.
        boolean trusted = limit != null
                && namedPrice
                        .filter(price -> market.quote() == null || (shown > 0 && market.shown(exit.side(), price) > 0))
                        .isPresent();
        long left = trusted ? Long.MAX_VALUE : Math.max(0, shown - ordered.getOrDefault(exit, 0L));
        Price current = prices.find(exit.series())
                .map(known -> ticks(exit).nearest(known.price()))
                .orElse(null);
        Message obstacle = obstacle(position, market, limit, trusted || shown > 0);
        var prospect = new Prospect(
                exit.series(), exit.side(), position.quantity(), current, market.best(exit.side()), limit, obstacle);
        return new WayOut(
                position,
                prospect,
                free && limit != null,
                free && obstacle != null,
                market.quote() == null,
                free ? left : 0);
    }

    void take(Exit exit, long quantity) {
        ordered.merge(exit, quantity, Long::sum);
    }

    /** An account's own price stands above one for all. */
    private Optional<Price> namedPrice(AccountId account, Exit exit) {
        return Optional.ofNullable(named.getOrDefault(new Named(exit, account), named.get(new Named(exit, null))));
    }

    private Optional<Price> collar(Exit exit, Duration widenedFor) {
        SafetyRules.Collar collar = rules().collar(exit.series(), widenedFor);
        return prices.find(exit.series())
                .map(current -> collar.around(current.price(), ticks(exit)).worstFor(exit.side()));
    }

    /** A price limit may draw an order's limit in. If it would push it further out, there is no order to send. */
    private static Optional<Price> withinLimits(Price wanted, Side side, @Nullable PriceBand limits) {
        Price allowed = limits == null ? wanted : limits.nearest(wanted);
        return side.isWorse(allowed, wanted) ? Optional.empty() : Optional.of(allowed);
    }

    private static @Nullable Message obstacle(
            Position position, MarketAccess.Conditions market, @Nullable Price limit, boolean hasTaker) {
        String series = position.series().toString();
        if (market.obstacle() != null) {
            return market.obstacle();
        }
        if (position.closable() == 0) {
            return Message.of("liquidation.obstacle.reserved", series);
        }
        if (limit == null) {
            return Message.of("liquidation.obstacle.noPrice", series);
        }
        return hasTaker ? null : Message.of("liquidation.obstacle.noTaker", series, limit.toString());
    }

    private MarketAccess.Conditions conditionsOf(Series series) {
        return conditions.computeIfAbsent(series, access);
    }

    private TickTable ticks(Exit exit) {
        return rulebook.product(exit.series()).ticks(day);
    }
}
