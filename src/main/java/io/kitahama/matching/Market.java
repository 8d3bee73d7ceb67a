package io.kitahama.matching;

import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.matching.Order.Condition;
import io.kitahama.matching.Order.Owner;
import io.kitahama.matching.OrderEvent.Kind;
import io.kitahama.matching.book.Matcher;
import io.kitahama.matching.book.OrderBook;
import io.kitahama.rulebook.Phase;
import io.kitahama.rulebook.PriceBand;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One series through one session: the opening auction, continuous trading with its pauses, and the close. */
final class Market {

    private final Tape tape;
    private final CircuitBreakers breakers;
    private final MarketMaker maker;
    private final Matcher matcher = new Matcher(this::traded);
    private SeriesRules terms;
    private @Nullable Instant auctionAt;
    private @Nullable Price last;
    private Instant pricedAt;
    private @Nullable Price reference;
    private MakerQuote quote = MakerQuote.NONE;
    private boolean standing;
    private MarketState.Print outside;

    Market(SeriesRules terms, Tape tape, CircuitBreakers breakers, MarketMaker maker) {
        this.terms = terms;
        this.tape = tape;
        this.breakers = breakers;
        this.maker = maker;
        this.pricedAt = tape.now();
        this.outside = new MarketState.Print(null, tape.now());
        awaitOpening();
    }

    SeriesRules terms() {
        return terms;
    }

    Matcher matcher() {
        return matcher;
    }

    boolean isStanding() {
        return standing;
    }

    boolean isContinuous() {
        return auctionAt == null && tape.now().isBefore(terms.hours().continuousEnds());
    }

    /** Moves on to a later session. A standing quote shows its whole size again. */
    void enterSession(SeriesRules next) {
        if (!standing && !next.hours().tradingDay().equals(terms.hours().tradingDay())) {
            last = null;
            reference = null;
            quote = MakerQuote.NONE;
        }
        terms = next;
        awaitOpening();
        showQuote();
    }

    private void awaitOpening() {
        Instant opens = terms.hours().opens();
        auctionAt = tape.now().isAfter(opens) ? null : opens;
        breakers.haltedUntil(series().product()).ifPresent(this::stopUntil);
    }

    /** Stops continuous trading. An auction reopens it. */
    void stopUntil(Instant until) {
        if (auctionAt == null || until.isAfter(auctionAt)) {
            auctionAt = until;
        }
    }

    /** Brings the reopening auction forward to now, or to the opening. */
    void resume() {
        if (auctionAt != null) {
            Instant opens = terms.hours().opens();
            auctionAt = opens.isAfter(tape.now()) ? opens : tape.now();
        }
    }

    /** The next auction, or the session's end. */
    Instant due() {
        return hasAuctionBeforeTheClose()
                ? Objects.requireNonNull(auctionAt)
                : terms.hours().closes();
    }

    boolean hasAuctionBeforeTheClose() {
        return auctionAt != null && auctionAt.isBefore(terms.hours().continuousEnds());
    }

    /** Takes an order that has been accepted or amended. */
    void enter(Order order) {
        if (!isContinuous() || order.atClose()) {
            matcher.hold(order);
            return;
        }
        Predicate<Price> allowed = order.isMakers() ? price -> true : inside(Phase.CONTINUOUS);
        if (order.condition() == Condition.FOK && !matcher.canFill(order, allowed)) {
            tape.note(Kind.CANCELLED, order, null);
            return;
        }
        Order left = matcher.match(order, allowed);
        if (left.remaining() == 0) {
            return;
        }
        Order beyondTheBand = matcher.nextFor(left);
        if (beyondTheBand != null) {
            pauseToward(OrderBook.priceOf(beyondTheBand), Phase.CONTINUOUS);
        }
        if (left.condition() == Condition.SESSION) {
            matcher.hold(left);
        } else {
            tape.note(Kind.CANCELLED, left, null);
        }
    }

    /** The opening or a reopening auction. Outside its band, the series pauses and tries again from nearer. */
    void open() {
        followMaker();
        Optional<Price> price = auctionPrice();
        if (price.isPresent() && !inside(Phase.OPENING_AUCTION).test(price.get())) {
            pauseToward(price.get(), Phase.OPENING_AUCTION);
            return;
        }
        price.ifPresent(matcher::uncross);
        auctionAt = null;
        end(order -> order.condition() != Condition.SESSION && !order.atClose(), Kind.CANCELLED);
    }

    /** The closing auction, which does not trade in a halt or outside its band. Then the orders end. */
    void close() {
        if (terms.hours().hasClosingAuction()
                && breakers.haltedUntil(series().product()).isEmpty()) {
            followMaker();
            matcher.setClosing(true);
            auctionPrice().filter(inside(Phase.CLOSING_AUCTION)).ifPresent(matcher::uncross);
            matcher.setClosing(false);
        }
        end(order -> order.condition() != Condition.SESSION && !order.atClose(), Kind.CANCELLED);
        if (terms.hours().endsOrders()) {
            expireOrders();
        }
    }

    void expireOrders() {
        end(order -> true, Kind.EXPIRED);
    }

    private void end(Predicate<Order> which, Kind how) {
        matcher.removeAll(which).forEach(order -> tape.note(how, order, null));
    }

    private Optional<Price> auctionPrice() {
        return matcher.auctionPrice(reference().map(terms.ticks()::nearest).orElse(Price.ZERO));
    }

    /** Whether the dynamic circuit breaker lets a price trade. The maker's own quote is always inside its band. */
    private Predicate<Price> inside(Phase phase) {
        return band(phase).<Predicate<Price>>map(band -> band::contains).orElse(price -> true);
    }

    private Optional<PriceBand> band(Phase phase) {
        return reference()
                .flatMap(around -> terms.dynamicBreaker().map(breaker -> breaker.band(phase, around)))
                .map(band -> reaching(reaching(band, quote.bid()), quote.ask()));
    }

    private static PriceBand reaching(PriceBand band, @Nullable Price price) {
        return price == null
                ? band
                : new PriceBand(band.lower().min(price), band.upper().max(price));
    }

    private void pauseToward(Price price, Phase phase) {
        PriceBand band = band(phase).orElseThrow();
        reference = price.max(band.lower()).min(band.upper());
        auctionAt = tape.now().plus(terms.dynamicBreaker().orElseThrow().pause());
    }

    private Optional<Price> reference() {
        return Optional.ofNullable(reference).or(terms::basePrice);
    }

    /** Puts a quote in the place of the maker's until it is replaced. What trades against it uses its size up. */
    void stand(MakerQuote given) {
        if (!standing) {
            outside = new MarketState.Print(null, tape.now());
        }
        standing = true;
        replaceQuote(given);
    }

    /** Asks the maker for its quote, in full size again, unless another stands in its place. */
    void followMaker() {
        if (standing) {
            return;
        }
        MakerQuote wanted = maker.quote(series(), tape.now());
        if (wanted.equals(quote)) {
            showQuote();
        } else {
            replaceQuote(wanted);
        }
    }

    private void replaceQuote(MakerQuote next) {
        quote = next;
        pricedAt = tape.now();
        breakers.widenToReach(terms, next);
        showQuote();
        if (next.last() != null) {
            tradedAt(next.last());
        }
        outside = printOf(next);
    }

    /** A quote without a last price starts afresh if it has both sides, and else leaves what was known. */
    private MarketState.Print printOf(MakerQuote next) {
        if (next.last() != null || (next.bid() != null && next.ask() != null)) {
            return new MarketState.Print(next.last(), tape.now());
        }
        return outside;
    }

    private void showQuote() {
        matcher.withdrawMaker();
        makersOrder(Side.BUY, quote.size()).ifPresent(this::enter);
        makersOrder(Side.SELL, quote.size()).ifPresent(this::enter);
    }

    private Optional<Order> makersOrder(Side side, long size) {
        return Optional.ofNullable(side == Side.BUY ? quote.bid() : quote.ask())
                .map(price -> Order.limit("", series(), side, size, price).of(Owner.MAKER));
    }

    private void traded(Order first, Order second, long quantity, Price price) {
        Trade trade = tape.trade(series(), terms.hours(), quantity, price);
        tape.note(Kind.FILLED, first, trade);
        tape.note(Kind.FILLED, second, trade);
        tradedAt(price);
        if ((first.isMakers() || second.isMakers()) && isQuotedTightly()) {
            outside = new MarketState.Print(price, tape.now());
        }
    }

    /** Against a wide or lone quote, one lot could put the price anywhere. */
    private boolean isQuotedTightly() {
        Price bid = quote.bid();
        Price ask = quote.ask();
        return bid != null && ask != null && !terms.data().rulebook().isWide(series(), terms.day(), bid, ask);
    }

    private void tradedAt(Price price) {
        last = price;
        pricedAt = tape.now();
        reference = price;
        breakers.traded(terms, price);
    }

    boolean isPaused() {
        return auctionAt != null && auctionAt.isAfter(terms.hours().opens());
    }

    Board board() {
        OrderBook book = matcher.book();
        return new Board(
                series(),
                book.depth(Side.BUY, Board.DEPTH),
                book.depth(Side.SELL, Board.DEPTH),
                last,
                pricedAt,
                isPaused() ? auctionAt : null);
    }

    MarketState state() {
        return new MarketState(
                series(),
                terms.hours(),
                auctionAt,
                last,
                pricedAt,
                reference,
                quote,
                standing,
                matcher.makersRemaining(Side.BUY),
                matcher.makersRemaining(Side.SELL),
                outside);
    }

    void restore(MarketState state, List<Order> orders) {
        auctionAt = state.auctionAt();
        last = state.last();
        pricedAt = state.pricedAt();
        reference = state.reference();
        quote = state.quote();
        standing = state.standing();
        outside = state.makersPrint();
        makersOrder(Side.BUY, state.bidLeft()).ifPresent(matcher::hold);
        makersOrder(Side.SELL, state.askLeft()).ifPresent(matcher::hold);
        orders.forEach(matcher::hold);
    }

    Series series() {
        return terms.series();
    }
}
