package io.kitahama.matching;

import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.matching.Order.Condition;
import io.kitahama.matching.OrderEvent.Kind;
import io.kitahama.matching.book.OrderBook;
import io.kitahama.rulebook.Product;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A whole exchange, for one thread. Move its time with {@link #advanceTo}, act, then collect what happened with
 * {@link #drain}. An action that throws {@link Refusal} has changed no order.
 *
 * <p>A series has a market only once somebody has touched it, and the clock visits only those that hold orders.
 */
public final class MatchingEngine {

    /** Far above any position limit, and small enough that no sum of quantities overflows. */
    public static final long LARGEST_ORDER = 1_000_000_000;

    private final ReferenceData data;
    private final MarketMaker maker;
    private final Tape tape = new Tape();
    private final CircuitBreakers breakers = new CircuitBreakers(tape);
    private final Map<Series, Market> markets = new LinkedHashMap<>();
    private final Set<Market> busy = new LinkedHashSet<>();

    public MatchingEngine(ReferenceData data, MarketMaker maker) {
        this.data = data;
        this.maker = maker;
    }

    /** Does what falls due up to and at {@code now}, in order. */
    public void advanceTo(Instant now) {
        for (Optional<Instant> due = nextDue(); due.isPresent() && !due.get().isAfter(now); due = nextDue()) {
            tape.moveTo(due.get());
            breakers.trip(this::terms).forEach(this::stop);
            for (Market market : List.copyOf(busy)) {
                if (!market.due().isAfter(due.get())) {
                    step(market);
                }
            }
        }
        tape.moveTo(now);
    }

    /** Empty while no order waits and no breaker is about to trip. */
    public Optional<Instant> nextDue() {
        return Stream.concat(busy.stream().map(Market::due), breakers.nextDue().stream())
                .min(Comparator.naturalOrder());
    }

    public void place(Order order) {
        Market market = marketOf(order.series());
        if (tape.seriesOf(order.id()).isPresent()) {
            throw new Refusal("DUPLICATE_ORDER", "matching.order.duplicate", order.id());
        }
        check(order, market);
        market.followMaker();
        Order accepted = order.arrivedAs(tape.nextArrival());
        tape.note(Kind.ACCEPTED, accepted, null);
        enter(accepted, market);
    }

    public void cancel(String id) {
        Order order = working(id);
        Market market = marketOf(order.series());
        market.matcher().remove(order);
        tape.note(Kind.CANCELLED, order, null);
        settle(market);
    }

    /** Gives an order a new total and limit. A new price, or a larger quantity, sends it to the back of the queue. */
    public void amend(String id, long quantity, @Nullable Price limit) {
        Order order = working(id);
        Market market = marketOf(order.series());
        Order amended = order.amended(quantity, limit);
        if (quantity <= order.filled()) {
            throw new Refusal("INVALID_QUANTITY", "matching.amend.filled", order.filled());
        }
        check(amended, market);
        boolean keepsPlace = quantity <= order.quantity() && Objects.equals(limit, order.limit());
        if (!keepsPlace) {
            amended = amended.arrivedAs(tape.nextArrival());
        }
        market.matcher().remove(order);
        market.followMaker();
        tape.note(Kind.AMENDED, amended, null);
        enter(amended, market);
    }

    /** Replaces the maker's quote until the next call, without a pause, however far the price has moved. */
    public void stand(Series series, MakerQuote quote) {
        Market market = marketOf(series);
        market.stand(quote);
        settle(market);
    }

    /** Asks the maker again for a series' quote. */
    public void requote(Series series) {
        findMarket(series).ifPresent(market -> {
            market.followMaker();
            settle(market);
        });
    }

    /**
     * Stops a product, and those that halt with it, until an auction reopens them. A time that has passed lifts a halt
     * now.
     */
    public void halt(String code, Instant until) {
        for (Product product : data.rulebook().products()) {
            if (product.code().equals(code) || product.haltsWith().equals(Optional.of(code))) {
                breakers.halt(product.code(), until);
                for (Market market : marketsOf(product.code())) {
                    market.resume();
                    tape.touch(market.series());
                }
                stop(product.code());
            }
        }
        advanceTo(tape.now());
    }

    public Changes drain() {
        return tape.drain();
    }

    /** The series that have a market. */
    public List<Series> touched() {
        return List.copyOf(markets.keySet());
    }

    /** Empty for a series that has no market. */
    public Optional<Board> board(Series series) {
        return Optional.ofNullable(markets.get(series)).map(Market::board);
    }

    /** Empty if a restart would lose nothing of the series: it has no order, no standing quote and no pause. */
    public Optional<MarketState> state(Series series) {
        return Optional.ofNullable(markets.get(series))
                .filter(market -> busy.contains(market) || market.isStanding() || market.isPaused())
                .map(Market::state);
    }

    public Map<String, BreakerState> breakers() {
        return breakers.states();
    }

    /** Takes up where another exchange left off. Call it first. */
    public void restore(
            Collection<MarketState> states, Collection<Order> orders, Collection<BreakerState> halts, long lastTrade) {
        breakers.restore(halts);
        Map<Series, List<Order>> bySeries = orders.stream().collect(Collectors.groupingBy(Order::series));
        for (MarketState state : states) {
            List<Order> resting = bySeries.getOrDefault(state.series(), List.of());
            var market = new Market(SeriesRules.during(data, state.series(), state.session()), tape, breakers, maker);
            market.restore(state, resting);
            markets.put(state.series(), market);
            if (!resting.isEmpty()) {
                busy.add(market);
            }
        }
        tape.continueAfter(orders.stream().mapToLong(Order::arrival).max().orElse(0), lastTrade);
        orders.forEach(tape::remember);
    }

    private void check(Order order, Market market) {
        if (order.quantity() <= 0 || order.quantity() > LARGEST_ORDER) {
            throw new Refusal("INVALID_QUANTITY", "matching.order.quantity", LARGEST_ORDER);
        }
        if (order.condition() == Condition.FOK && (order.atClose() || !market.isContinuous())) {
            throw new Refusal("INVALID_CONDITION", "matching.order.fokInAuction");
        }
        if (order.atClose() && !market.terms().hours().hasClosingAuction()) {
            throw new Refusal("INVALID_CONDITION", "matching.order.noClosingAuction");
        }
        if (order.limit() != null) {
            market.terms().check(order.limit(), breakers.of(order.series().product()));
        } else if (order.condition() == Condition.SESSION && !order.atClose()) {
            throw new Refusal("INVALID_CONDITION", "matching.order.marketRests");
        }
    }

    private void enter(Order order, Market market) {
        market.enter(order);
        market.followMaker();
        settle(market);
    }

    private Order working(String id) {
        return tape.seriesOf(id)
                .map(markets::get)
                .flatMap(market -> market.matcher().find(id))
                .orElseThrow(() -> new Refusal("ORDER_ENDED", "matching.order.ended"));
    }

    private void step(Market market) {
        if (market.hasAuctionBeforeTheClose()) {
            market.open();
        } else {
            market.close();
            if (!market.matcher().isIdle()) {
                terms(market.series()).ifPresentOrElse(market::enterSession, market::expireOrders);
            }
        }
        settle(market);
    }

    private Market marketOf(Series series) {
        return findMarket(series).orElseThrow(() -> new Refusal("UNKNOWN_SERIES", "matching.series.unlisted", series));
    }

    /** The series' market, brought up to now. An idle one has missed nothing but the time. */
    private Optional<Market> findMarket(Series series) {
        Market market = markets.get(series);
        if (market == null || !tape.now().isBefore(market.terms().hours().closes())) {
            Optional<SeriesRules> terms = terms(series);
            if (terms.isEmpty()) {
                if (markets.remove(series) != null) {
                    tape.touch(series);
                }
                return Optional.empty();
            }
            if (market == null) {
                market = new Market(terms.get(), tape, breakers, maker);
                markets.put(series, market);
            } else {
                market.enterSession(terms.get());
            }
        }
        if (market.hasAuctionBeforeTheClose() && !market.due().isAfter(tape.now())) {
            market.open();
        }
        return Optional.of(market);
    }

    private Optional<SeriesRules> terms(Series series) {
        return SeriesRules.at(data, series, tape.now());
    }

    private void stop(String product) {
        breakers.haltedUntil(product)
                .ifPresent(until -> marketsOf(product).forEach(market -> {
                    market.stopUntil(until);
                    tape.touch(market.series());
                }));
    }

    private List<Market> marketsOf(String product) {
        return markets.values().stream()
                .filter(market -> market.series().product().equals(product))
                .toList();
    }

    /** After each action on a market. */
    private void settle(Market market) {
        tape.touch(market.series());
        if (market.matcher().isIdle()) {
            busy.remove(market);
        } else {
            busy.add(market);
        }
        if (market.isContinuous()) {
            for (Side side : Side.values()) {
                market.matcher()
                        .book()
                        .best(side)
                        .ifPresent(best -> breakers.quoted(market.terms(), side, OrderBook.priceOf(best)));
            }
        }
    }
}
