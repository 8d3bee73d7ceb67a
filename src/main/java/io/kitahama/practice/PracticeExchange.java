package io.kitahama.practice;

import io.kitahama.core.NotFound;
import io.kitahama.core.Price;
import io.kitahama.core.Refusal;
import io.kitahama.core.Series;
import io.kitahama.core.Side;
import io.kitahama.market.Listings;
import io.kitahama.market.RulesInForce;
import io.kitahama.matching.Board;
import io.kitahama.matching.MakerQuote;
import io.kitahama.orders.VenueRequest;
import io.kitahama.platform.Sql;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.stereotype.Service;

/**
 * The practice exchange, as those who run it see it. Call it outside any transaction. Each action returns after the
 * fills that it causes are booked.
 */
@Service
public class PracticeExchange {

    /** Contracts a side. The market maker quotes again after each order, so it does not run out. */
    public static final long USUAL_SIZE = 1_000;

    private final Floor floor;
    private final Boards boards;
    private final PracticeMaker maker;
    private final Listings listings;
    private final RulesInForce rules;
    private final Sql sql;

    PracticeExchange(Floor floor, Boards boards, PracticeMaker maker, Listings listings, RulesInForce rules, Sql sql) {
        this.floor = floor;
        this.boards = boards;
        this.maker = maker;
        this.listings = listings;
        this.rules = rules;
        this.sql = sql;
    }

    /**
     * Replaces the market maker's quote until the next call, without a pause. It fills the resting orders that it
     * crosses, at their prices. Trades use its size up, and each session shows it in full again.
     */
    public void quote(Series series, MakerQuote quote) {
        if (maker.lacksPriceOf(series)) {
            listings.require(series, rules.tradingDay());
        }
        floor.act(step -> step.engine().stand(series, quote));
    }

    /** Moves every future and option on an underlying, such as {@code NK225}, to that level of it. */
    public void moveTo(String underlying, Price level) {
        maker.moveTo(underlying, level);
        floor.requote();
    }

    /** Moves the market maker to these prices. For the other series it goes back to where it would be without them. */
    public void moveTo(Map<Series, Price> prices) {
        maker.moveTo(prices);
        floor.requote();
    }

    /** Stops a product, and those that halt with it, until an auction reopens it. A time that is not in the future lifts a halt. */
    public void halt(String product, Instant until) {
        String code = rules.current().product(product).code();
        floor.act(step -> step.engine().halt(code, until));
    }

    /** Undoes a trade (約定取消). The orders behind it do not come back. */
    public void bust(long tradeNumber) {
        floor.act(step -> {
            StoredTrade was = trade(tradeNumber);
            revise(step, was, was.revised(0, was.trade().price()));
        });
    }

    /** Gives a trade another price or a smaller quantity (約定訂正). */
    public void correct(long tradeNumber, long quantity, Price price) {
        floor.act(step -> {
            StoredTrade was = trade(tradeNumber);
            if (quantity <= 0 || quantity > was.trade().quantity() || !price.isPositive()) {
                throw new Refusal(
                        "INVALID_CORRECTION", "practice.correction", was.trade().quantity());
            }
            revise(step, was, was.revised(quantity, price));
        });
    }

    /** Best prices and depth. Empty for a series that has neither an order nor a quote. */
    public Optional<Board> board(Series series) {
        return boards.of(series);
    }

    /** A request that has been here before changes nothing. */
    void handle(VenueRequest request) {
        handleAll(List.of(request));
    }

    void handleAll(List<VenueRequest> requests) {
        floor.handle(requests);
    }

    /** The order that a request was about. */
    Optional<String> orderOf(String clientId) {
        return sql.first(
                "select order_id from practice_step where client_id = ?", row -> row.text("order_id"), clientId);
    }

    private StoredTrade trade(long number) {
        return sql.first(
                        "select * from practice_trade where trade_number = ? and quantity > 0",
                        StoredTrade::read,
                        number)
                .orElseThrow(NotFound::new);
    }

    private void revise(Step step, StoredTrade was, StoredTrade revised) {
        long change = revised.trade().quantity() - was.trade().quantity();
        Map<Side, Long> filled = new EnumMap<>(Side.class);
        for (Side side : Side.values()) {
            was.order(side).ifPresent(order -> filled.put(side, filledOf(order) + change));
        }
        step.revise(was, revised, filled);
    }

    long filledOf(String order) {
        return sql.number("select sum(quantity) from practice_trade where ? in (buy_order, sell_order)", order);
    }
}
